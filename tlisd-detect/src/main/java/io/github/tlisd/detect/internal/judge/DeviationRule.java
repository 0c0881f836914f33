package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.priors.PriorMaps;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * LRSLibrary's mask rule: the intensity slice of S beyond its standard deviation, then a median.
 */
public record DeviationRule() implements MaskRule {
  /** Half a grey level of the paper's maps: below it, S is the solver's rounding. */
  private static final double LEAST_DEVIATION = 0.002;

  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    return of(maps, parts.sparse(), sensitivity);
  }

  public static List<float[]> of(PriorMaps maps, Tensor sparse, double sensitivity) {
    int frames = maps.frames().size();
    double entries = (double) frames * maps.pixels();
    double mean = Parallel.sum(frames, j -> sum(sparse.column(j, 0), value -> value)) / entries;
    double variance =
        Parallel.sum(
                frames, j -> sum(sparse.column(j, 0), value -> (value - mean) * (value - mean)))
            / entries;
    float threshold = (float) (Math.max(LEAST_DEVIATION, Math.sqrt(variance)) / sensitivity);
    return Parallel.map(
        frames,
        j ->
            regionsAbove(
                new Plane(sparse.column(j, 0), maps.width(), maps.height()).absInPlace(),
                threshold));
  }

  /** Thresholds and takes a 5×5 median; each region's confidence rises with its mean size. */
  static float[] regionsAbove(Plane sizes, float threshold) {
    Plane result = sizes.blank();
    for (Region region : BitMask.above(sizes, threshold).majority(2).regions(true)) {
      region.paintInto(
          result,
          new Rectangle(),
          Confidence.ofStrength(Math.max(1.003, Math.pow(region.mean(sizes) / threshold, 1.5))));
    }
    return result.values();
  }

  private static double sum(float[] values, DoubleUnaryOperator term) {
    double sum = 0;
    for (float value : values) {
      sum += term.applyAsDouble(value);
    }
    return sum;
  }
}
