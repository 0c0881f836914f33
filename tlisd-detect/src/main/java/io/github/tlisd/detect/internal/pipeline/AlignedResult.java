package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.Boxes;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.FramePictures;

/** What the stages made of one photo, still in the position that its view was aligned to. */
public record AlignedResult(FramePictures pictures, Plane confidences) {
  /** Through fog or a shaken lens, a change of more of the frame than this is the veil itself. */
  private static final double MOST_BEHIND_A_VEIL = 0.1;

  /** Moves it all back to where the photo has it, and reads off mask, boxes and status. */
  public FrameDetection toDetection(
      Frame photo, RigidMotion motion, OcclusionDetector occlusion, double boxMargin) {
    RegionOfInterest roi = occlusion.roi();
    OcclusionDetector.State state = occlusion.judge(pictures.frame(), pictures.background());
    Plane own = roi.zeroOutsideInPlace(motion.redo(roi.zeroOutsideInPlace(confidences.copy())));
    if (state == OcclusionDetector.State.VEILED
        && BitMask.above(own, 0).toPlane().mean() > MOST_BEHIND_A_VEIL) {
      own.multiplyInPlace(0);
    }
    return FrameDetection.of(
        photo,
        own,
        Boxes.of(own, roi, boxMargin, photo),
        state,
        () -> motion.redo(pictures.background().get()),
        () -> motion.redo(pictures.illumination().apply(clear())));
  }

  private Plane clear() {
    return BitMask.above(confidences, 0).grow(1).not().toPlane();
  }
}
