package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * The backgrounds that a view can have, and how a new frame is set against them.
 *
 * @param ratio λ2 / λ1 of the decomposition that they came from
 * @param grey whether it was fitted on grey frames
 */
record Backgrounds(
    Calibration calibration, float ratio, BackgroundSpan span, boolean grey, Grid grid) {
  /** Huber's bound, in units of noise: no pixel of one frame teaches more than this. */
  static final float MOST_TAUGHT = 2;

  Backgrounds(Calibration calibration, float ratio, BackgroundSpan span, boolean grey) {
    this(calibration, ratio, span, grey, Grid.of(calibration.roi(), Grid.USUAL_PIXELS));
  }

  /** By a decomposition of those frames. */
  static Backgrounds fit(WindowSolver solver, AlignedWindow window) {
    try (WindowSolver.Solved solved = solver.solve(window, null, ProgressMonitor.none())) {
      Calibration calibration = CalibratedMaps.require(solved.maps()).calibration();
      Require.that(
          calibration.isBuiltIn(),
          "A background cannot hold your own prior maps; fit it without them");
      return new Backgrounds(
          calibration,
          Slices.ratio(solved.parts().settings()),
          BackgroundSpan.of(solved.parts().lowRank(), calibration.roi()),
          window.frames().stream().allMatch(frame -> Colour.isGrey(frame).orElse(true)));
    }
  }

  RegionOfInterest roi() {
    return calibration.roi();
  }

  Registration registration() {
    return new Registration(calibration.levels().get(0), roi());
  }

  SplitFrame split(Frame aligned) {
    Calibration.Encoded data = calibration.encode(aligned);
    List<Plane> change = data.planes().stream().map(Plane::copy).toList();
    return new SplitFrame(aligned, calibration, data, span.removeInPlace(change, roi()));
  }

  /** Its tones include the levels, so that it still compares with frames from before they moved. */
  Residual residual(SplitFrame split) {
    return Residual.of(grid, Slices.of(calibration, ratio), split).over(calibration.levels());
  }

  /**
   * After one step of online robust PCA (Feng, Xu and Yan, 2013): the frame, less what is sparse in
   * it, moves the levels, the noise and the span.
   *
   * @param share the frame's weight among all that were seen
   */
  Backgrounds learn(SplitFrame split, SceneParts parts, float share) {
    Plane settled = parts.settled();
    List<Plane> background = new ArrayList<>();
    List<Plane> moves = new ArrayList<>();
    for (int p = 0; p < split.change().size(); p++) {
      Plane change = split.change().get(p);
      Plane taught = change.copy().clampInPlace(MOST_TAUGHT).multiplyInPlace(parts.clear());
      background.add(taught.addInPlace(1, split.data().planes().get(p)).addInPlace(-1, change));
      Plane move = taught.times(share);
      moves.add(settled == null ? move : move.addInPlace(1, change.times(settled)));
    }
    Calibration next = calibration.following(split.data(), moves, share);
    float[] factors = new float[moves.size()];
    for (int p = 0; p < factors.length; p++) {
      factors[p] = calibration.scales()[p] / next.scales()[p];
    }
    return new Backgrounds(next, ratio, span.with(background, share, factors, roi()), grey, grid);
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
