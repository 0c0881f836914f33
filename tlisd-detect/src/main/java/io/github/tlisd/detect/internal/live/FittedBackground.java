package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.judge.CalibratedParts;
import io.github.tlisd.detect.internal.judge.FilterSizes;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.NoiseModel;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.Outlines;
import io.github.tlisd.detect.internal.judge.RegionJudge;
import io.github.tlisd.detect.internal.pipeline.AlignedResult;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.detect.internal.view.Shift;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.Relighting;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All that the detector learnt from a window, kept to judge later frames. */
public record FittedBackground(
    BitMask overlays,
    Registration registration,
    Calibration calibration,
    BackgroundSpan span,
    NoiseModel noise,
    OcclusionDetector occlusion,
    boolean grey,
    float sensitivity) {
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
    int count = Math.min(all.size(), Windows.length(first.width() * first.height()));
    List<Frame> frames =
        IntStream.range(0, count)
            .mapToObj(k -> all.get((int) ((long) k * all.size() / count)))
            .toList();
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
    try (Pipeline.Solved solved = pipeline.solve(frames)) {
      CalibratedParts solution = CalibratedParts.of(solved.maps(), solved.parts());
      Calibration calibration = solution.maps().calibration();
      Require.that(
          calibration.isBuiltIn(),
          "A background cannot hold your own prior maps; fit it without them");
      OcclusionDetector occlusion =
          OcclusionDetector.of(
              Parallel.map(
                  count, j -> OcclusionDetector.small(solved.maps().frames().get(j), solved.roi())),
              solved.roi());
      return new FittedBackground(
          solved.window().overlays(),
          solved.window().registration(),
          calibration,
          BackgroundSpan.of(solved.parts().lowRank(), solved.roi()),
          NoiseModel.learn(solution).noise(),
          occlusion,
          !kinds.contains(false),
          (float) pipeline.sensitivity());
    }
  }

  public FrameDetection detect(Frame given) {
    RegionOfInterest roi = calibration.roi();
    Frame frame = atWorkingSize(given);
    if (Colour.isGrey(frame).orElse(grey) != grey) {
      return FrameDetection.undecided(
          frame, "the background was fitted on " + (grey ? "grey" : "colour") + " frames");
    }
    Shift shift = registration.shiftOf(Registration.detail(frame, roi));
    Frame aligned = shift.undo(frame);
    Calibration.Slices slices = calibration.encode(aligned);
    List<Plane> change = span.remove(slices.planes(), roi);
    if (!shift.equals(Shift.NONE)) {
      Plane seen = shift.unseen(overlays).grow(FilterSizes.of(roi).radius()).not().toPlane();
      change.forEach(plane -> plane.multiplyInPlace(seen));
    }
    Plane confidences =
        Outlines.draw(
            new RegionJudge(
                noise.score(change),
                noise.brightening(change.get(0).copy()),
                Colour.logLuma(aligned),
                roi,
                sensitivity));

    BufferedImage background =
        Relighting.background(aligned, calibration, slices.slopes(), change::get);
    return new AlignedResult(
            frame,
            shift,
            roi,
            confidences,
            occlusion.judge(OcclusionDetector.small(aligned, roi), background),
            background,
            Relighting.illuminationAround(
                calibration, slices.slopes(), change.get(0), Pipeline.clear(confidences)))
        .toDetection();
  }

  private Frame atWorkingSize(Frame frame) {
    int width = overlays.width();
    int height = overlays.height();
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
