package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.SolveSize;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.SplitFrame;
import java.awt.Dimension;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages of the detector, and their order.
 *
 * @param method the name of the preset that it started from
 * @param ignored a region to leave out, besides the overlays
 * @param smallObjects whether specks are looked for too
 */
public record Pipeline(
    String method,
    @Nullable Mask ignored,
    SolveSize size,
    WindowSolver solver,
    Segmentation segmentation,
    boolean smallObjects)
    implements Serializable {
  /** About what specks take of a window's time. */
  private static final double SPECKS_SHARE = 0.4;

  /** The default stages, around that judge. */
  public static Pipeline standard(Judge judge) {
    return new Pipeline(
        "tlisd",
        null,
        SolveSize.REDUCED,
        WindowSolver.STANDARD,
        new Segmentation(judge, null, 1),
        false);
  }

  /** Groups frames of any views into windows, and runs each. The results keep their order. */
  public List<FrameDetection> groupAndRun(
      List<Frame> frames, WindowContext context, ProgressMonitor progress) {
    return Windows.map(
        frames,
        window -> run(window, context, progress.part((double) window.size() / frames.size())));
  }

  /** Judges the frames of one window. */
  public List<FrameDetection> run(
      List<Frame> frames, WindowContext context, ProgressMonitor progress) {
    List<FrameDetection> found =
        Duplicates.once(
            frames,
            distinct ->
                IllegibleFrames.setAside(distinct, usable -> findAll(usable, context, progress)));
    return segmentation.usesJudge()
        ? found.stream().map(FrameDetection::doubtingNearMiss).toList()
        : found;
  }

  /** Specks come last, so that none can vouch for a frame's being empty. */
  private List<FrameDetection> findAll(
      List<Frame> frames, WindowContext context, ProgressMonitor progress) {
    double share = smallObjects ? SPECKS_SHARE : 0;
    List<FrameDetection> found =
        StillAnimals.ruleOut(
            detect(frames, progress.part(1 - share)),
            context,
            others -> detect(others, ProgressMonitor.none()));
    return smallObjects
        ? SpeckPass.addTo(found, ignored, segmentation, progress.part(share))
        : found;
  }

  private List<FrameDetection> detect(List<Frame> frames, ProgressMonitor progress) {
    return Passes.run(frames, size, progress, (pixels, part) -> detectAt(pixels, frames, part));
  }

  private List<FrameDetection> detectAt(
      Dimension pixels, List<Frame> photos, ProgressMonitor progress) {
    AlignedWindow window = AlignedWindow.of(photos, ignored, pixels);
    progress.add(0.15);

    Occasions occasions =
        solvesStills()
            ? Occasions.of(window.frames(), window.roi())
            : Occasions.single(photos.size());
    AlignedWindow columns = window.stills(occasions);
    BufferPool pool = hasStandardStages() ? BufferPool.current() : null;
    try (WindowSolver.Solved solved = solver.solve(columns, pool, progress.part(0.4))) {
      IntFunction<AlignedResult> results = segment(window, occasions, solved);
      progress.add(0.2);
      var occlusion =
          OcclusionDetector.of(columns.frames(), RegionOfInterest.of(solved.maps().ignored()));
      return Parallel.map(
          photos.size(),
          j -> {
            progress.add(0.25 / photos.size());
            RigidMotion motion = window.motions().get(j);
            double margin = segmentation.boxMargin();
            return Workbench.during(
                () ->
                    results.apply(j).toDetection(photos.get(j), motion, occlusion, margin).drawn());
          });
    }
  }

  /** A mask rule or prior map of the user's needs a column for every frame. */
  private boolean solvesStills() {
    return segmentation.usesJudge() && solver.priors().ownMaps().isEmpty();
  }

  private IntFunction<AlignedResult> segment(
      AlignedWindow window, Occasions occasions, WindowSolver.Solved solved) {
    if (!solvesStills()) {
      List<Plane> confidences = segmentation.confidences(solved.maps(), solved.parts());
      return j -> new AlignedResult(solved.maps().pictures(solved.parts(), j), confidences.get(j));
    }
    var whole =
        new SplitWindow(
            window.frames(), occasions, CalibratedMaps.require(solved.maps()), solved.parts());
    FittedRule.Drawing drawing = segmentation.drawing(whole);
    return j -> {
      SplitFrame split = whole.split(j);
      return new AlignedResult(split.pictures(), drawing.confidences(j, split));
    };
  }

  /** Whether no stage is the user's, so that none can expect a size or hold on to a tensor. */
  public boolean hasStandardStages() {
    return solver.hasStandardTerms() && segmentation.usesJudge();
  }

  public Pipeline withSmallObjects() {
    return new Pipeline(method, ignored, size, solver, segmentation, true);
  }

  public Pipeline ignoring(Mask region) {
    return new Pipeline(method, region, size, solver, segmentation, smallObjects);
  }

  public Pipeline with(SolveSize other) {
    return new Pipeline(method, ignored, other, solver, segmentation, smallObjects);
  }

  public Pipeline with(WindowSolver other) {
    return new Pipeline(method, ignored, size, other, segmentation, smallObjects);
  }

  public Pipeline with(Segmentation other) {
    return new Pipeline(method, ignored, size, solver, other, smallObjects);
  }
}
