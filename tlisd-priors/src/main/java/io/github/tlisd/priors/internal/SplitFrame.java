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
    return new FramePictures(
        frame,
        Relighting.background(frame, calibration, data.slopes(), change::get),
        clear -> Relighting.illuminationAround(calibration, data.slopes(), change.get(0), clear));
  }
}
