package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the frames that a model keeps: the latest, and older ones under as many lights as fit.
 */
final class Samples {
  static final int MOST = 24;

  /** Fewer make a worse model than one that was fitted long ago. */
  static final int ENOUGH = 8;

  private static final int LATEST = 10;

  /** A light needs this many frames to become a background, and not an outlier. */
  private static final int OF_A_LIGHT = 5;

  /** In logarithms. Among frames this alike, the oldest goes. */
  private static final double SAME_LIGHT = 0.04;

  private Samples() {}

  /** Evenly spread, and ending with the last. */
  static List<Frame> of(List<Frame> frames) {
    int count = Math.min(MOST, frames.size());
    return IntStream.rangeClosed(1, count)
        .mapToObj(k -> frames.get(k * frames.size() / count - 1))
        .toList();
  }

  /** With one more, and without the older sample whose light the others repeat best. */
  static List<Frame> with(List<Frame> samples, Frame frame) {
    List<Frame> all = new ArrayList<>(samples);
    all.add(frame);
    if (all.size() > MOST) {
      List<Plane> lights =
          Parallel.map(
              all.size(), j -> Colour.logLuma(all.get(j)).shrunk(Math.max(1, frame.width() / 16)));
      double[] nearest =
          IntStream.range(0, all.size() - LATEST)
              .mapToDouble(
                  j ->
                      lights.stream()
                          .mapToDouble(
                              other -> Math.max(SAME_LIGHT, distance(lights.get(j), other)))
                          .sorted()
                          .toArray()[OF_A_LIGHT])
              .toArray();
      all.remove(
          (int)
              IntStream.range(0, nearest.length)
                  .boxed()
                  .min(Comparator.comparingDouble(j -> nearest[j]))
                  .orElseThrow());
    }
    return List.copyOf(all);
  }

  /** The median, so that an object does not make a frame worth keeping. */
  private static double distance(Plane light, Plane other) {
    return Quantiles.median(light.minus(other).absInPlace().values());
  }
}
