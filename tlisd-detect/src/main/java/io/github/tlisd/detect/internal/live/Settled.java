package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.util.List;
import java.util.Optional;

/** Finds what has come, or gone, and stayed so: the latest samples show it as the frame does. */
final class Settled {
  /** Of the latest samples; something may have passed in front of it in the others. */
  private static final int AGREEING = Samples.LATEST - 2;

  /** A sample agrees where it is this much nearer to the frame than the background is. */
  private static final float NEARER = Float.parseFloat(System.getProperty("nearer", "0.6"));

  private Settled() {}

  /**
   * 1 in its pixels, unless there are none.
   *
   * @param objects the pixels that were taken for objects
   */
  static Optional<Plane> among(Plane objects, Residual frame, List<Sample> samples) {
    Grid grid = frame.grid();
    BitMask suspects = BitMask.above(grid.pool(grid.toPixels(objects)), 0);
    Plane limit = frame.appearance().cellDistance(frame.backgroundAppearance()).times(NEARER);
    Plane votes = limit.blank();
    int left = Math.min(Samples.LATEST, samples.size());
    // Oldest first, since a passing animal is ruled out by the first three.
    for (Sample sample : samples.subList(samples.size() - left, samples.size())) {
      Plane distance = frame.appearance().cellDistance(sample.appearance());
      votes.addInPlace(1, BitMask.above(limit, distance).toPlane());
      left--;
      suspects = suspects.and(BitMask.above(votes, AGREEING - left - 1));
      if (suspects.isEmpty()) {
        return Optional.empty();
      }
    }
    Plane cells = suspects.grow(1).toPlane();
    return samples.isEmpty()
        ? Optional.empty()
        : Optional.of(Resizing.to(grid.spread(cells), objects.width(), objects.height()));
  }
}
