package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.Outlines;
import io.github.tlisd.detect.internal.model.Coefficients;
import io.github.tlisd.detect.internal.pipeline.AlignedResult;
import io.github.tlisd.detect.internal.pipeline.Meter;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.Relighting;
import java.awt.image.BufferedImage;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** All that the detector learnt from a window, kept to judge later frames. */
public final class FittedBackground {
  final Backgrounds backgrounds;
  final Memory memory;
  final OcclusionDetector occlusion;
  final float sensitivity;

  /** Frames of the view, aligned, in the order of shooting. */
  final List<Frame> samples;

  private final Registration registration;

  FittedBackground(
      Backgrounds backgrounds,
      Memory memory,
      OcclusionDetector occlusion,
      float sensitivity,
      List<Frame> samples) {
    this.samples = samples;
    this.backgrounds = backgrounds;
    this.memory = memory;
    this.occlusion = occlusion;
    this.sensitivity = sensitivity;
    registration =
        new Registration(
            backgrounds.calibration().levels().get(0), backgrounds.calibration().roi());
  }

  public static FittedBackground fit(Pipeline pipeline, List<Frame> all) {
    Require.that(
        all.size() >= Pipeline.LEAST_FRAMES,
        "A background needs at least %d frames, but there are %d",
        Pipeline.LEAST_FRAMES,
        all.size());
    Frame first = all.get(0);
    Require.that(
        all.stream()
            .allMatch(frame -> frame.width() == first.width() && frame.height() == first.height()),
        "The frames differ in size; fit each size on its own");
    List<Frame> frames = Windows.sample(all, Windows.length(first.width() * first.height()));

    Pipeline.obstacle(frames)
        .ifPresent(
            reason -> {
              throw new InvalidInputException("Cannot fit a background: " + reason);
            });
    Set<Boolean> kinds =
        frames.stream().flatMap(frame -> Colour.isGrey(frame).stream()).collect(Collectors.toSet());
    Require.that(
        kinds.size() <= 1,
        "The frames mix colour and grey infrared; fit day and night on their own");
    return fit(pipeline, AlignedWindow.of(frames, pipeline.ignored()), !kinds.contains(false));
  }

  private static FittedBackground fit(Pipeline pipeline, AlignedWindow window, boolean grey) {
    try (Pipeline.Solved solved = pipeline.solve(window, Meter.none())) {
      Calibration calibration = FittedRule.calibrated(solved.maps()).calibration();
      Require.that(
          calibration.isBuiltIn(),
          "A background cannot hold your own prior maps; fit it without them");
      OcclusionDetector occlusion =
          OcclusionDetector.of(
              Parallel.map(
                  window.frames().size(),
                  j -> OcclusionDetector.small(window.frames().get(j), solved.roi())),
              solved.roi());
      Backgrounds backgrounds =
          Backgrounds.of(
              calibration,
              Slices.of(calibration, solved.parts().settings()).ratio(),
              BackgroundSpan.of(solved.parts().lowRank(), solved.roi()),
              grey);
      List<Frame> samples = Samples.of(window.frames());
      return new FittedBackground(
          backgrounds,
          SampleMemory.of(samples, backgrounds),
          occlusion,
          (float) pipeline.sensitivity(),
          samples);
    }
  }

  /**
   * The stages that a loaded model learns with: the given ones, as far as the file does not say
   * otherwise.
   */
  public Pipeline stages(Pipeline usual) {
    float ratio = backgrounds.slices().ratio();
    return new Pipeline(
        usual.priors().limit(backgrounds.calibration().names().size() - 1),
        ratio < 1
            ? usual.decomposer().relativeLambda2(Double.parseDouble(Float.toString(ratio)))
            : usual.decomposer().withoutIllumination(),
        usual.tuning(),
        usual.rule(),
        sensitivity,
        null);
  }

  /**
   * With that frame among its samples, and fitted on them again; unchanged if it shows no scene, or
   * another.
   */
  public FittedBackground learn(Frame given, Pipeline pipeline) {
    Frame frame = atWorkingSize(given);
    RigidMotion motion = registration.motionOf(frame);
    Frame aligned = registration.undo(frame, motion);
    if (Legibility.of(frame).isBlank() || mismatch(frame, aligned).isPresent()) {
      return this;
    }
    List<Frame> more = Samples.with(samples, aligned);
    if (memory instanceof NoiseMemory && more.size() < Samples.ENOUGH) {
      return new FittedBackground(backgrounds, memory, occlusion, sensitivity, more);
    }
    Mask ignored = backgrounds.calibration().roi().ignored();
    return fit(
        pipeline,
        new AlignedWindow(ignored, Collections.nCopies(more.size(), RigidMotion.NONE), more),
        backgrounds.grey());
  }

  private Optional<String> mismatch(Frame frame, Frame aligned) {
    boolean grey = backgrounds.grey();
    if (Colour.isGrey(frame).orElse(grey) != grey) {
      return Optional.of("the background was fitted on " + (grey ? "grey" : "colour") + " frames");
    }
    return occlusion.isAnotherScene(
                OcclusionDetector.small(aligned, backgrounds.calibration().roi()))
            && !SameView.isAmong(aligned, samples)
        ? Optional.of("the frame shows another view than the background was fitted on")
        : Optional.empty();
  }

  public FrameDetection detect(Frame given) {
    Calibration calibration = backgrounds.calibration();
    RegionOfInterest roi = calibration.roi();
    Frame frame = atWorkingSize(given);
    RigidMotion motion = registration.motionOf(frame);
    Frame aligned = registration.undo(frame, motion);
    Optional<String> mismatch = mismatch(frame, aligned);
    if (mismatch.isPresent()) {
      return FrameDetection.undecided(frame, mismatch.get());
    }
    Backgrounds.Split split = backgrounds.split(aligned);
    Residual residual = memory.corrected(split.residual());
    Coefficients fitted = Coefficients.shipped();
    Plane confidences = roi.weights().blank();
    Outlines.drawInto(
        confidences,
        fitted.pixels(),
        residual,
        CellOdds.of(fitted.cells(), memory.inputs(residual)),
        memory.prior(),
        sensitivity);
    BufferedImage background =
        Relighting.background(aligned, calibration, split.slopes(), split.change()::get);

    Settling.eraseInPlace(confidences, aligned, background, samples);
    FrameDetection detection =
        new AlignedResult(
                frame,
                motion,
                roi,
                confidences,
                occlusion.judge(OcclusionDetector.small(aligned, roi), background),
                background,
                Relighting.illuminationAround(
                    calibration,
                    split.slopes(),
                    split.change().get(0),
                    Pipeline.clear(confidences)))
            .toDetection(FittedRule.BOX_MARGIN);
    return Pipeline.asFarAsLegible(detection, Legibility.of(frame));
  }

  @Override
  public String toString() {
    Calibration calibration = backgrounds.calibration();
    return calibration.roi().width()
        + "x"
        + calibration.roi().height()
        + ", "
        + calibration.names()
        + ", "
        + backgrounds.span().vectors().size()
        + " components";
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
