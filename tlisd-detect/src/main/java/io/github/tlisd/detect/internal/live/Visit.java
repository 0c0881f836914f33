package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.occasion.Glance;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.List;

/**
 * The latest frame with an object. It is learnt only when its occasion is over, so that an animal
 * that keeps still is judged against the same background in every shot.
 *
 * @param frame aligned
 * @param shots how many frames have shown it; 0 once it has stayed so long that they are learnt
 */
record Visit(Frame frame, int shots) {
  boolean isHeldBack() {
    return shots > 0;
  }

  boolean isRepeatedBy(Frame later, List<Frame> samples, RegionOfInterest roi) {
    Glance usual =
        Glance.median(
            (samples.isEmpty() ? List.of(frame) : samples)
                .stream().map(sample -> Glance.of(sample, roi)).toList());
    return Glance.of(later, roi).repeats(Glance.of(frame, roi), usual);
  }

  /** After a frame that repeats it. */
  Visit repeatedBy(Frame later) {
    boolean goesOn =
        shots < Occasions.MOST_SHOTS
            || Occasions.between(frame, later)
                // A clock that stands still must not hold a parked car back for good.
                .filter(stay -> !stay.isZero() && stay.compareTo(Occasions.MOMENT) < 0)
                .isPresent();
    return new Visit(frame, isHeldBack() && goesOn ? shots + 1 : 0);
  }
}
