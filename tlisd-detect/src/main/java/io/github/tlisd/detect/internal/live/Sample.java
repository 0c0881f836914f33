package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cameras.Grain;
import io.github.tlisd.detect.internal.cues.Appearance;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.RestlessPlaces;
import io.github.tlisd.detect.internal.occasion.Glance;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.List;

/**
 * A frame that a model keeps, with all that is asked of it, so that nothing is measured twice.
 *
 * @param frame aligned
 * @param light its log intensity in a few blocks
 * @param tracked each of {@link Cue#TRACKED}, as it was when the frame was judged
 * @param near the odds of an object that the judge then saw near each place
 */
record Sample(
    Frame frame,
    Glance glance,
    Grain grain,
    Plane light,
    Appearance appearance,
    List<Plane> tracked,
    Plane near) {
  /** Along the width: too wide for any texture, and enough to tell where the light falls. */
  private static final int BLOCKS = 16;

  static Sample of(Frame frame, RegionOfInterest roi, SceneHistory.Weighed weighed) {
    JudgedFrame judged = weighed.judged();
    Plane near = RestlessPlaces.near(judged.odds());
    return of(frame, roi, weighed.cues().appearance(), weighed.cues().tracked(), near);
  }

  static Sample of(
      Frame frame, RegionOfInterest roi, Appearance appearance, List<Plane> tracked, Plane near) {
    return Workbench.during(
        () -> {
          Plane luma = Colour.logLuma(frame);
          Plane light = luma.shrunk(Math.max(1, frame.width() / BLOCKS)).kept();
          return new Sample(
              frame, Glance.of(luma, roi), Grain.of(luma), light, appearance, tracked, near);
        });
  }
}
