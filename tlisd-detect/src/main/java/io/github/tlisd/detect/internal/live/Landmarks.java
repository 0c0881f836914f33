package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.cameras.Grain;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.stream.IntStream;

/** What tells the frames of a view from those of another: the grain and pattern of its samples. */
record Landmarks(List<Sample> samples) {
  /** The samples that are searched for a patch of a frame. With more, one would match by chance. */
  private static final int WITNESSES = 6;

  /** As a share of the usual agreement. What hides more than the rest has changed the view. */
  private static final double LITTLE = 1 / 3.0;

  /** Whether any texture lasts from one sample to another. On water none does. */
  boolean exist() {
    int half = samples.size() / 2;
    return half == 0
        || IntStream.range(0, half)
            .anyMatch(k -> samples.get(k).grain().agreesInPlace(samples.get(k + half).grain()));
  }

  /** Also a little out of place, since beside a close animal too few are left to register by. */
  boolean showIn(Frame frame) {
    return Windows.sample(samples, WITNESSES).stream()
            .map(Sample::grain)
            .anyMatch(Grain.of(frame)::sharesAPatch)
        || SameView.isAmong(frame, samples.stream().map(Sample::frame).toList());
  }

  /**
   * Whether little of the view's grain shows in a frame, though it is plain in most samples.
   *
   * @param usual the view's log intensity
   */
  boolean areMostlyGone(Frame aligned, Plane usual) {
    Grain grain = Grain.of(usual);
    double least = Math.max(Grain.SURE, grain.agreement(Grain.of(aligned)) / LITTLE);
    long better = samples.stream().filter(one -> grain.agreement(one.grain()) > least).count();
    return 2 * better > samples.size();
  }
}
