package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.List;

/**
 * The backgrounds that a view can have, and how a new frame is set against them.
 *
 * @param ratio λ2 / λ1 of the decomposition that they came from
 * @param grey whether it was fitted on grey frames
 */
record Backgrounds(
    Calibration calibration,
    float ratio,
    BackgroundSpan span,
    boolean grey,
    Grid grid,
    Registration registration) {
  Backgrounds(Calibration calibration, float ratio, BackgroundSpan span, boolean grey) {
    this(
        calibration,
        ratio,
        span,
        grey,
        Grid.of(calibration.roi(), Grid.USUAL_PIXELS),
        new Registration(calibration.levels().get(0), calibration.roi()));
  }

  SplitFrame split(Frame aligned) {
    Calibration.Encoded data = calibration.encode(aligned);
    List<Plane> change = data.planes().stream().map(Plane::copy).toList();
    return new SplitFrame(
        aligned, calibration, data, span.removeInPlace(change, calibration.roi()));
  }

  Residual residual(SplitFrame split) {
    return Residual.of(grid, Slices.of(calibration, ratio), split);
  }

  /** The standard solver, as far as these show that they were fitted by another. */
  WindowSolver solver() {
    WindowSolver usual = WindowSolver.STANDARD;
    return new WindowSolver(
        usual.priors().limit(calibration.names().size() - 1),
        ratio < 1
            ? usual.decomposer().relativeLambda2(Double.parseDouble(Float.toString(ratio)))
            : usual.decomposer().withoutIllumination(),
        usual.tuning());
  }
}
