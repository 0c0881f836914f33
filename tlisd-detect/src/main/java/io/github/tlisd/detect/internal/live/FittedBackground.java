package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.pipeline.AlignedResult;
import io.github.tlisd.detect.internal.pipeline.IllegibleFrames;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.SplitFrame;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the detector learnt from a window, kept to judge later frames.
 *
 * @param solver what it learns with
 * @param samples frames of the view, aligned, in the order of shooting
 * @param visit the latest frame with an object, unless another frame has followed it
 */
public record FittedBackground(
    WindowSolver solver,
    Segmentation segmentation,
    Backgrounds backgrounds,
    SceneHistory history,
    OcclusionDetector occlusion,
    List<Frame> samples,
    @Nullable Visit visit) {

  public static FittedBackground fit(Pipeline pipeline, List<Frame> all) {
    Require.that(
        all.size() >= Passes.LEAST_FRAMES,
        "A background needs at least %d frames, but there are %d",
        Passes.LEAST_FRAMES,
        all.size());
    Frame first = all.get(0);
    Require.that(
        all.stream()
            .allMatch(frame -> frame.width() == first.width() && frame.height() == first.height()),
        "The frames differ in size; fit each size on its own");
    List<Frame> frames = Windows.sample(all, Windows.length(first.width() * first.height()));

    Optional<String> obstacle = Passes.obstacle(frames);
    Require.that(obstacle.isEmpty(), "Cannot fit a background: %s", obstacle.orElse(""));
    Set<Boolean> kinds =
        frames.stream().flatMap(frame -> Colour.isGrey(frame).stream()).collect(Collectors.toSet());
    Require.that(
        kinds.size() <= 1,
        "The frames mix colour and grey infrared; fit day and night on their own");
    // Always the judge, and a sensitivity that its file can hold, so that saving changes nothing.
    Segmentation given = pipeline.segmentation();
    AlignedWindow window =
        AlignedWindow.of(frames, pipeline.ignored(), new Dimension(first.width(), first.height()));
    return fit(
        pipeline.solver(),
        new Segmentation(given.judge(), null, (float) given.sensitivity()),
        window.stills(Occasions.of(window.frames(), window.roi())),
        !kinds.contains(false));
  }

  private static FittedBackground fit(
      WindowSolver solver, Segmentation segmentation, AlignedWindow window, boolean grey) {
    try (WindowSolver.Solved solved = solver.solve(window, null, ProgressMonitor.none())) {
      Calibration calibration = CalibratedMaps.require(solved.maps()).calibration();
      Require.that(
          calibration.isBuiltIn(),
          "A background cannot hold your own prior maps; fit it without them");
      var backgrounds =
          new Backgrounds(
              calibration,
              Slices.ratio(solved.parts().settings()),
              BackgroundSpan.of(solved.parts().lowRank(), calibration.roi()),
              grey);
      List<Frame> samples = Samples.of(window.frames());
      return new FittedBackground(
          solver,
          segmentation,
          backgrounds,
          SampleHistory.of(segmentation.judge(), samples, backgrounds),
          OcclusionDetector.of(window.frames(), calibration.roi()),
          samples,
          null);
    }
  }

  /**
   * With that frame among its samples, and fitted on them again; unchanged if it shows no scene, or
   * another. A frame with an object waits until its {@link Visit} is over.
   */
  public FittedBackground learn(Frame given) {
    Frame frame = atWorkingSize(given);
    RigidMotion motion = backgrounds.registration().motionOf(frame);
    Frame aligned = backgrounds.registration().undo(frame, motion);
    if (Legibility.of(frame).isBlank() || mismatch(frame, aligned).isPresent()) {
      return this;
    }
    Visit next =
        visit != null && visit.isRepeatedBy(aligned, samples, occlusion.roi())
            ? visit.repeatedBy(aligned)
            : detect(frame).status() == Status.OBJECT ? new Visit(aligned, 1) : null;
    List<Frame> more = samples;
    if (visit != null && visit.isHeldBack() && (next == null || next.shots() <= 1)) {
      more = Samples.with(more, visit.frame());
    }
    if (next == null || !next.isHeldBack()) {
      more = Samples.with(more, aligned);
    }
    return (more.equals(samples) ? this : withSamples(more)).during(next);
  }

  private FittedBackground during(@Nullable Visit other) {
    return new FittedBackground(
        solver, segmentation, backgrounds, history, occlusion, samples, other);
  }

  private FittedBackground withSamples(List<Frame> more) {
    if (history instanceof NoiseHistory && more.size() < Samples.ENOUGH) {
      return new FittedBackground(
          solver, segmentation, backgrounds, history, occlusion, more, null);
    }
    Mask ignored = backgrounds.calibration().roi().ignored();
    return fit(
        solver,
        segmentation,
        new AlignedWindow(ignored, Collections.nCopies(more.size(), RigidMotion.NONE), more),
        backgrounds.grey());
  }

  private Optional<String> mismatch(Frame frame, Frame aligned) {
    boolean grey = backgrounds.grey();
    if (Colour.isGrey(frame).orElse(grey) != grey) {
      return Optional.of("the background was fitted on " + (grey ? "grey" : "colour") + " frames");
    }
    return occlusion.isAnotherScene(aligned) && !SameView.isAmong(aligned, samples)
        ? Optional.of("the frame shows another view than the background was fitted on")
        : Optional.empty();
  }

  public FrameDetection detect(Frame given) {
    Frame frame = atWorkingSize(given);
    RigidMotion motion = backgrounds.registration().motionOf(frame);
    Frame aligned = backgrounds.registration().undo(frame, motion);
    Optional<String> mismatch = mismatch(frame, aligned);
    if (mismatch.isPresent()) {
      return FrameDetection.undecided(frame, mismatch.get());
    }
    SplitFrame split = backgrounds.split(aligned);
    JudgedFrame judged = history.weigh(segmentation.judge(), backgrounds.residual(split));
    var result =
        new AlignedResult(split.pictures(), segmentation.confidences(judged, occlusion.roi()));
    List<Frame> seen = new ArrayList<>(samples);
    if (visit != null) {
      seen.addAll(Collections.nCopies(Math.min(visit.shots(), Samples.MOST), visit.frame()));
    }
    StaticForeground.eraseInPlace(result.confidences(), result.pictures(), seen);
    return IllegibleFrames.qualified(
        frame,
        Legibility.of(frame),
        () -> result.toDetection(frame, motion, occlusion, segmentation.boxMargin()));
  }

  @Override
  public String toString() {
    RegionOfInterest roi = occlusion.roi();
    return "%sx%s, %s, %s components"
        .formatted(
            roi.width(),
            roi.height(),
            backgrounds.calibration().names(),
            backgrounds.span().vectors().size());
  }

  private Frame atWorkingSize(Frame frame) {
    int width = backgrounds.calibration().roi().width();
    int height = backgrounds.calibration().roi().height();
    Frame fitting =
        frame.width() <= width
            ? frame
            : Frame.of(frame.name(), frame.toImage(), Math.max(width, height))
                .withPhotoSize(frame.photoWidth(), frame.photoHeight())
                .withTime(frame.time().orElse(null));
    Require.that(
        fitting.width() == width && fitting.height() == height,
        "%s does not fit a background of %dx%d; read it at that size, or fit a new one",
        frame,
        width,
        height);
    return fitting;
  }
}
