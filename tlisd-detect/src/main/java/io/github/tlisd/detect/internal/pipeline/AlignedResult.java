package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.Shift;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;

/** What the stages made of one photo, still in the position that its window was aligned to. */
public record AlignedResult(
    Frame photo,
    Shift shift,
    RegionOfInterest roi,
    Plane confidences,
    OcclusionDetector.State state,
    BufferedImage background,
    BufferedImage illumination) {
  /** Moves it all back to where the photo has it, and reads off mask, boxes and status. */
  public FrameDetection toDetection() {
    Plane kept = confidences.copy();
    if (state == OcclusionDetector.State.BLOCKED) {
      kept.maxInPlace((float) Box.USUAL_CUT);
    }
    return FrameDetection.of(
        photo,
        shift.redo(roi.zeroOutsideInPlace(kept)),
        state,
        shift.redo(background),
        shift.redo(illumination));
  }
}
