package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.occasion.Glance;
import io.github.tlisd.detect.internal.occasion.Occasions;
import java.util.List;

/**
 * The latest frame with an object. It becomes a sample only when its occasion is over, so that an
 * animal that keeps still is judged against the same background in every shot.
 *
 * @param shots how many frames have shown it; 0 once it has stayed so long that they are learnt
 */
record Visit(Sample first, int shots) {
  boolean isHeldBack() {
    return shots > 0;
  }

  boolean isRepeatedBy(Sample later, List<Sample> samples) {
    Glance usual =
        samples.isEmpty()
            ? first.glance()
            : Glance.median(samples.stream().map(Sample::glance).toList());
    return later.glance().repeats(first.glance(), usual);
  }

  /** After a frame that repeats it. */
  Visit repeatedBy(Frame later) {
    boolean goesOn =
        shots < Occasions.MOST_SHOTS
            || Occasions.between(first.frame(), later)
                // A clock that stands still must not hold a parked car back for good.
                .filter(stay -> !stay.isZero() && stay.compareTo(Occasions.MOMENT) < 0)
                .isPresent();
    return new Visit(first, isHeldBack() && goesOn ? shots + 1 : 0);
  }
}
