package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.SolverSettings;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Calibration;
import java.util.List;
import java.util.stream.IntStream;

/** A calibrated decomposition, read one frame at a time as fresh planes. */
public record CalibratedParts(CalibratedMaps maps, Decomposition parts) {
  public static CalibratedParts of(PriorMaps maps, Decomposition parts) {
    if (maps instanceof CalibratedMaps calibrated) {
      return new CalibratedParts(calibrated, parts);
    }
    throw new InvalidInputException(
        "This needs PriorMapBuilder.calibrated(); with the paper's maps use"
            + " MaskRule.standardDeviation()");
  }

  RegionOfInterest roi() {
    return maps.calibration().roi();
  }

  int frames() {
    return maps.frames().size();
  }

  Evidence evidence() {
    SolverSettings settings = parts.settings();
    float ratio =
        settings.illumination().isPresent() ? (float) (settings.lambda2() / settings.lambda1()) : 1;
    return new Evidence(
        roi(),
        maps.calibration().scales(),
        maps.sliceNames().indexOf(Calibration.REFLECTANCE),
        ratio);
  }

  List<Plane> sparse(int frame) {
    return CalibratedMaps.planes(parts.sparse(), frame, roi());
  }

  /** S + C, taken as D - L so that it is whole even where the solver stopped short. */
  List<Plane> change(int frame) {
    return IntStream.range(0, maps.tensor().n3()).mapToObj(p -> change(frame, p)).toList();
  }

  public Plane change(int frame, int slice) {
    return CalibratedMaps.plane(maps.tensor(), frame, slice, roi())
        .addInPlace(-1, CalibratedMaps.plane(parts.lowRank(), frame, slice, roi()));
  }

  RegionJudge judge(int frame, Plane score, Plane brightening, double sensitivity) {
    return new RegionJudge(
        score, brightening, Colour.logLuma(maps.frames().get(frame)), roi(), sensitivity);
  }
}
