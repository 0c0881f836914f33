package io.github.tlisd.image.internal;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Require;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** The pixels of a frame that count, and an even sample of them for medians. */
public final class RegionOfInterest {
  /** Enough to know a median to about 3% of the spread. */
  private static final int SAMPLE = 2048;

  private final Plane weights;
  private final int[] sample;
  private final boolean whole;
  private final Map<Double, WeightedBlur> blurs = new ConcurrentHashMap<>();

  private RegionOfInterest(Plane weights, int[] sample, boolean whole) {
    this.weights = weights;
    this.sample = sample;
    this.whole = whole;
  }

  public static RegionOfInterest of(Mask ignored) {
    Plane weights = BitMask.of(ignored).not().toPlane();
    int[] kept = new int[weights.values().length - ignored.area()];
    Require.that(kept.length > 0, "The region to ignore covers the whole frame; make it smaller");
    for (int i = 0, count = 0; i < weights.values().length; i++) {
      if (weights.values()[i] > 0) {
        kept[count++] = i;
      }
    }
    // One pixel from each stretch, at a seeded place, so that the sample forms no columns.
    int size = Math.min(SAMPLE, kept.length);
    var random = new SplittableRandom(0);
    int[] sample = new int[size];
    Arrays.setAll(
        sample,
        k ->
            kept[
                (int)
                    random.nextLong((long) k * kept.length / size, (k + 1L) * kept.length / size)]);
    return new RegionOfInterest(weights, sample, ignored.isEmpty());
  }

  /** At a smaller size, where a pixel counts only if all of it did. */
  public RegionOfInterest shrunk(int width, int height) {
    Plane shares = Resizing.to(weights, width, height);
    return of(BitMask.above(shares, 0.99f * Quantiles.of(shares.values(), 1)).not().toMask());
  }

  public Mask ignored() {
    return BitMask.above(weights, 0).not().toMask();
  }

  /** 1 for the pixels that count, else 0. */
  public Plane weights() {
    return weights;
  }

  public int[] sample() {
    return sample;
  }

  public boolean whole() {
    return whole;
  }

  public int width() {
    return weights.width();
  }

  public int height() {
    return weights.height();
  }

  public boolean counts(int pixel) {
    return weights.values()[pixel] > 0;
  }

  public float[] sampleOf(Plane plane) {
    float[] values = new float[sample.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = plane.values()[sample[k]];
    }
    return values;
  }

  public float median(Plane plane) {
    return Quantiles.median(sampleOf(plane));
  }

  public Plane zeroOutsideInPlace(Plane plane) {
    return whole ? plane : plane.multiplyInPlace(weights);
  }

  /** What a blur takes away, with no edge where the ignored pixels begin. */
  public Plane detail(Plane plane, double sigma) {
    return whole
        ? plane.detail(sigma)
        : blurs
            .computeIfAbsent(sigma, key -> new WeightedBlur(weights, sigma).kept())
            .detail(plane);
  }
}
