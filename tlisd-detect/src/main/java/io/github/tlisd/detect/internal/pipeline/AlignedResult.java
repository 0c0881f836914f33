package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.Boxes;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;

/** What the stages made of one photo, still in the position that its window was aligned to. */
public record AlignedResult(
    Frame photo,
    RigidMotion motion,
    RegionOfInterest roi,
    Plane confidences,
    OcclusionDetector.State state,
    BufferedImage background,
    BufferedImage illumination) {
  private static final double MOST_BEHIND_A_VEIL = 0.1;

  /** Moves it all back to where the photo has it, and reads off mask, boxes and status. */
  public FrameDetection toDetection(double boxMargin) {
    Plane own = roi.zeroOutsideInPlace(motion.redo(roi.zeroOutsideInPlace(confidences.copy())));
    // Through fog or a shaken lens, a change this large is the veil itself.
    if (state == OcclusionDetector.State.VEILED
        && BitMask.above(own, 0).toPlane().mean() > MOST_BEHIND_A_VEIL) {
      own.multiplyInPlace(0);
    }
    return FrameDetection.of(
        photo,
        own,
        Boxes.of(own, roi, boxMargin, photo),
        state,
        motion.redo(background),
        motion.redo(illumination));
  }
}
