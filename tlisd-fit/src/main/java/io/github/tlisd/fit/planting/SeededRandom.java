package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded chance, in the forms that painting needs. */
final class SeededRandom {
  private final SplittableRandom random;

  SeededRandom(long seed) {
    random = new SplittableRandom(seed).split();
  }

  long seed() {
    return random.nextLong();
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  float between(double low, double high) {
    return (float) (low + (high - low) * random.nextDouble());
  }

  /** Evenly spread in logarithms. */
  float size(double low, double high) {
    return (float) Math.exp(between(Math.log(low), Math.log(high)));
  }

  float normal(double deviation) {
    return (float) (deviation * random.nextGaussian());
  }

  /** A seed for each frame, which holds through a burst, and in some windows through several. */
  long[] spells(List<Canvas> frames) {
    double changes = chance(0.65) ? 1 : between(0.15, 0.5);
    long[] seeds = new long[frames.size()];
    for (int j = 0; j < seeds.length; j++) {
      boolean fresh =
          j == 0 || (frames.get(j).occasion != frames.get(j - 1).occasion && chance(changes));
      seeds[j] = fresh ? seed() : seeds[j - 1];
    }
    return seeds;
  }

  /** Smooth noise with a deviation near 1, and features of about that many pixels. */
  Plane field(int width, int height, double grainX, double grainY) {
    var knots =
        new Plane(
            (int) Math.min(width, width / grainX + 2), (int) Math.min(height, height / grainY + 2));
    for (int i = 0; i < knots.values().length; i++) {
      knots.values()[i] = normal(1.5);
    }
    double grain = Math.min(grainX, grainY);
    Plane field = Resizing.to(knots, width, height);
    return grain < 4 ? field : field.blur(Math.min(grain / 4, 6));
  }

  Plane field(int width, int height, double grain) {
    return field(width, height, grain, grain);
  }
}
