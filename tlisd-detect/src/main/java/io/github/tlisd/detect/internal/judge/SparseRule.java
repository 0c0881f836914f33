package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.util.List;

/** Masks from the length of the solver's own S, which show a regularizer's effect undiluted. */
public record SparseRule() implements MaskRule {
  /** In units of noise, which alone rarely reaches it. */
  private static final float THRESHOLD = 2.8f;

  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    return of(maps, parts.sparse(), sensitivity);
  }

  public static List<float[]> of(PriorMaps maps, Tensor sparse, double sensitivity) {
    RegionOfInterest roi = CalibratedMaps.require(maps).calibration().roi();
    return Parallel.map(
        maps.frames().size(),
        j -> {
          Plane squares = roi.weights().blank();
          CalibratedMaps.planes(sparse, j, roi)
              .forEach(slice -> squares.addSquaresInPlace(1, slice));
          Plane lengths = squares.sqrtInPlace().blur(1.2);
          return DeviationRule.regionsAbove(
              lengths, (float) (THRESHOLD * Math.max(1, roi.median(lengths)) / sensitivity));
        });
  }
}
