package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/**
 * One frame against its background, whether that was solved for or projected on.
 *
 * @param data its slices of D
 * @param change those of S + C, taken as D - L so that they are whole where the solver stopped
 *     short
 */
public record SplitFrame(
    Frame frame, Calibration calibration, Calibration.Encoded data, List<Plane> change) {
  public FramePictures pictures() {
    return pictures(frame, calibration, data.slopes(), change);
  }

  /** Static, so that they do not hold on to D. */
  private static FramePictures pictures(
      Frame frame, Calibration calibration, float[] slopes, List<Plane> change) {
    return new FramePictures(
        frame,
        () -> Relighting.background(frame, calibration, slopes, change::get),
        clear -> Relighting.illuminationAround(calibration, slopes, change.get(0), clear));
  }
}
