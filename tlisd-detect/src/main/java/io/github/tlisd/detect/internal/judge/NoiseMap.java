package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * How strong a measure of change usually is at each place of a view, with no object there.
 *
 * @param local at least 1: larger in leaves, water and sky
 * @param level the median of a usual frame, after dividing by that
 */
public record NoiseMap(Plane local, float level) {
  /** History is kept for blocks of this many pixels a side. */
  private static final int BLOCK = 3;

  /** A frame's own noise is measured in this many cells along its longer side. */
  private static final int CELLS = 6;

  /** In frames without noise, such as still video, a change under about 1% still means nothing. */
  private static final float LEAST_LEVEL = 0.3f;

  /** A noisy frame is discounted, though not fully, since a large animal also raises its level. */
  private static final double FRAME_DISCOUNT = 0.75;

  /**
   * Learns from a quantile of each place's history.
   *
   * @param objects for each frame, the pixels to leave out
   * @param trust how far, from 0 to 1, to believe that history
   */
  static NoiseMap learn(
      List<Plane> measures,
      List<BitMask> objects,
      RegionOfInterest roi,
      double quantile,
      double trust) {
    List<Plane> blocks =
        Parallel.map(measures.size(), j -> withoutObjects(measures.get(j), objects.get(j)));
    Plane usual = Quantiles.overFrames(blocks, quantile, Math.max(2, measures.size() / 10));
    float[] values = usual.values();
    float typical = Math.max(LEAST_LEVEL, medianOf(values, i -> values[i] > 0));
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(values[i]) ? typical : values[i];
    }
    Plane smooth = usual.blur(1.5);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.pow(Math.max(1, smooth.values()[i] / typical), trust);
    }
    var noise = new NoiseMap(usual.enlarged(BLOCK, roi.width(), roi.height()), 0);
    float[] levels = new float[measures.size()];
    Parallel.forEach(
        levels.length, j -> levels[j] = noise.frameLevel(measures.get(j), objects.get(j), roi));
    return new NoiseMap(noise.local, Math.max(LEAST_LEVEL, Quantiles.median(levels)));
  }

  /** Puts a frame's measure, in place, in units of the noise of its place and of the frame. */
  Plane normalise(Plane measure, BitMask objects, RegionOfInterest roi) {
    float[] values = sample(measure, roi);
    int[] places = roi.sample();
    float whole = medianOf(values, k -> !objects.bits()[places[k]]);
    // Only the busy part of a frame is discounted: clouds say nothing about the ground.
    int side = Parallel.pieces(Math.max(roi.width(), roi.height()), CELLS);
    var discounts =
        new Plane(Parallel.pieces(roi.width(), side), Parallel.pieces(roi.height(), side));
    int[] cells =
        Arrays.stream(places)
            .map(
                at ->
                    objects.bits()[at]
                        ? -1
                        : at / roi.width() / side * discounts.width() + at % roi.width() / side)
            .toArray();
    for (int i = 0; i < discounts.values().length; i++) {
      int cell = i;
      float here = medianOf(values, k -> cells[k] == cell);
      double excess = (here > 0 ? Math.min(here, whole) : whole) / level;
      discounts.values()[i] = (float) (level * Math.pow(Math.max(1, excess), FRAME_DISCOUNT));
    }
    return measure
        .divideInPlace(local)
        .divideInPlace(discounts.enlarged(side, roi.width(), roi.height()));
  }

  private float frameLevel(Plane measure, BitMask objects, RegionOfInterest roi) {
    return medianOf(sample(measure, roi), k -> !objects.bits()[roi.sample()[k]]);
  }

  private float[] sample(Plane measure, RegionOfInterest roi) {
    float[] values = roi.sampleOf(measure);
    for (int k = 0; k < values.length; k++) {
      values[k] /= local.values()[roi.sample()[k]];
    }
    return values;
  }

  private static float medianOf(float[] values, IntPredicate kept) {
    float[] chosen = new float[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (kept.test(i)) {
        chosen[count++] = values[i];
      }
    }
    return Quantiles.median(Arrays.copyOf(chosen, count));
  }

  /** The middle pixel of each block, or infinity under an object. */
  private static Plane withoutObjects(Plane measure, BitMask objects) {
    var blocks =
        new Plane(
            Parallel.pieces(measure.width(), BLOCK), Parallel.pieces(measure.height(), BLOCK));
    for (int y = 0; y < blocks.height(); y++) {
      int row = Math.min(y * BLOCK + 1, measure.height() - 1) * measure.width();
      for (int x = 0; x < blocks.width(); x++) {
        int at = row + Math.min(x * BLOCK + 1, measure.width() - 1);
        blocks.values()[y * blocks.width() + x] =
            objects.bits()[at] ? Float.POSITIVE_INFINITY : measure.values()[at];
      }
    }
    return blocks;
  }
}
