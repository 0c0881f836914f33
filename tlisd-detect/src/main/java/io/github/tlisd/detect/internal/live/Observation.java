package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.SplitFrame;
import org.jspecify.annotations.Nullable;

/**
 * One frame as a view saw it: the verdict, and all that learning from the frame needs.
 *
 * @param details null if the frame is blank, or shows another view
 */
record Observation(FrameDetection detection, Legibility legibility, @Nullable Details details) {
  /** Half of what registration can undo, as a share of the longer side. */
  private static final double DISPLACED = 0.025;

  /** The frame in the position that the view is aligned to. */
  record Details(
      RigidMotion motion, SplitFrame split, SceneHistory.Weighed weighed, Plane confidences) {}

  /** Whether the frame shows a scene, and too little of the view's. */
  boolean isStrange() {
    return details == null
        ? !legibility.isBlank()
        : detection.status() == Status.WHOLE_VIEW_CHANGED;
  }

  /** Whether the camera has moved so far that it shows a strip of which nothing is known. */
  boolean isDisplaced() {
    Frame frame = detection.frame();
    return details != null
        && details.motion.reach(frame.width(), frame.height())
            > DISPLACED * Math.max(frame.width(), frame.height());
  }
}
