package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.SolverSettings;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.Colour;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.View;
import java.util.List;
import java.util.stream.IntStream;

/** A calibrated decomposition, read one frame at a time as fresh planes. */
record Solution(CalibratedMaps maps, Decomposition parts) {
  static Solution of(PriorMaps maps, Decomposition parts) {
    if (maps instanceof CalibratedMaps calibrated) {
      return new Solution(calibrated, parts);
    }
    throw new InvalidInputException(
        "This needs PriorMapBuilder.calibrated(); with the paper's maps use"
            + " MaskRule.standardDeviation()");
  }

  View view() {
    return maps.calibration().view();
  }

  int frames() {
    return maps.frames().size();
  }

  Evidence evidence() {
    SolverSettings settings = parts.settings();
    float ratio =
        settings.illumination().isPresent() ? (float) (settings.lambda2() / settings.lambda1()) : 1;
    return new Evidence(
        view(),
        maps.calibration().scales(),
        maps.sliceNames().indexOf(Calibration.REFLECTANCE),
        ratio);
  }

  List<Plane> sparse(int frame) {
    return CalibratedMaps.planes(parts.sparse(), frame, view());
  }

  /** S + C, taken as D - L so that it is whole even where the solver stopped short. */
  List<Plane> change(int frame) {
    return IntStream.range(0, maps.tensor().n3()).mapToObj(p -> change(frame, p)).toList();
  }

  Plane change(int frame, int slice) {
    return CalibratedMaps.plane(maps.tensor(), frame, slice, view())
        .plus(-1, CalibratedMaps.plane(parts.lowRank(), frame, slice, view()));
  }

  RegionJudge judge(int frame, Plane score, Plane brightening, double sensitivity) {
    return new RegionJudge(
        score, brightening, Colour.logLuma(maps.frames().get(frame)), view(), sensitivity);
  }
}
