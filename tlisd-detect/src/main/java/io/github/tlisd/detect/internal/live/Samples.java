package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the frames that a model keeps: the latest, and older ones under as many lights as fit.
 */
final class Samples {
  static final int MOST = 24;

  /** Fewer make a worse model than one that was fitted long ago. */
  static final int ENOUGH = 8;

  static final int LATEST = 12;

  /** A light needs this many frames to become a background, and not an outlier. */
  private static final int OF_A_LIGHT = 5;

  /** In logarithms. Among frames this alike, the oldest goes. */
  private static final double SAME_LIGHT = 0.04;

  private Samples() {}

  /** Evenly spread, and ending with the last. */
  static List<Frame> spread(List<Frame> frames) {
    int count = Math.min(MOST, frames.size());
    return IntStream.rangeClosed(1, count)
        .mapToObj(k -> frames.get(k * frames.size() / count - 1))
        .toList();
  }

  /** With one more, and without the older sample whose light the others repeat best. */
  static List<Sample> with(List<Sample> samples, Sample sample) {
    List<Sample> all = new ArrayList<>(samples);
    all.add(sample);
    if (all.size() > MOST) {
      int spare = 0;
      double least = rarity(all.get(0), all);
      for (int j = 1; j < all.size() - LATEST && least > SAME_LIGHT; j++) {
        double rarity = rarity(all.get(j), all);
        spare = rarity < least ? j : spare;
        least = Math.min(least, rarity);
      }
      all.remove(spare);
    }
    return List.copyOf(all);
  }

  /** How far off the others are that would keep its light known without it. */
  private static double rarity(Sample sample, List<Sample> all) {
    return all.stream()
        .mapToDouble(other -> distance(sample.light(), other.light()))
        .sorted()
        .toArray()[OF_A_LIGHT];
  }

  /** The median, so that an object does not make a frame worth keeping. */
  private static double distance(Plane light, Plane other) {
    return Quantiles.median(light.minus(other).absInPlace().values());
  }
}
