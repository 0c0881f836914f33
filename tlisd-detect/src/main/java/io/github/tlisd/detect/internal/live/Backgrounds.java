package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.Calibration;
import java.util.List;

/**
 * The backgrounds that a view can have, and how a new frame is set against them.
 *
 * @param grey whether it was fitted on grey frames
 */
record Backgrounds(
    Calibration calibration, Slices slices, Grid grid, BackgroundSpan span, boolean grey) {
  /**
   * A frame's D - L at the working size, the colour of its shadows, and what the judge is given.
   */
  record Split(List<Plane> change, float[] slopes, Residual residual) {}

  static Backgrounds of(Calibration calibration, float ratio, BackgroundSpan span, boolean grey) {
    return new Backgrounds(
        calibration,
        new Slices(calibration.names(), calibration.scales(), ratio),
        Grid.of(calibration.roi(), Grid.USUAL_PIXELS),
        span,
        grey);
  }

  Split split(Frame aligned) {
    Calibration.Encoded data = calibration.encode(aligned);
    List<Plane> change =
        span.removeInPlace(data.planes().stream().map(Plane::copy).toList(), calibration.roi());
    return new Split(
        change, data.slopes(), Residual.of(grid, slices, aligned, data.planes(), change));
  }
}
