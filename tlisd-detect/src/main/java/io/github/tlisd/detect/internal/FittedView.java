package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.Colour;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.Relighting;
import io.github.tlisd.priors.internal.View;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All that the detector learnt from a window, kept to judge later frames. */
public record FittedView(
    Shape overlays,
    Landmarks landmarks,
    Calibration calibration,
    BackgroundSpan span,
    Habits habits,
    Scenery scenery,
    boolean grey,
    float sensitivity) {
  public static FittedView fit(Pipeline pipeline, List<Frame> all) {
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
      Solution solution = Solution.of(solved.maps(), solved.parts());
      Calibration calibration = solution.maps().calibration();
      Require.that(
          calibration.isBuiltIn(),
          "A background cannot hold your own prior maps; fit it without them");
      Scenery scenery =
          Scenery.of(
              Parallel.map(count, j -> Scenery.small(solved.maps().frames().get(j), solved.view())),
              solved.view());
      return new FittedView(
          solved.overlays(),
          solved.landmarks(),
          calibration,
          BackgroundSpan.of(solved.parts().lowRank(), solved.view()),
          Habits.learn(solution).habits(),
          scenery,
          !kinds.contains(false),
          (float) pipeline.sensitivity());
    }
  }

  public Finding detect(Frame given) {
    View view = calibration.view();
    Frame frame = atWorkingSize(given);
    if (Colour.isGrey(frame).orElse(grey) != grey) {
      return Finding.undecided(
          frame, "the background was fitted on " + (grey ? "grey" : "colour") + " frames");
    }
    Shift shift = landmarks.shiftOf(Landmarks.detail(frame, view));
    Frame aligned = shift.undo(frame);
    Calibration.Slices slices = calibration.encode(aligned);
    List<Plane> change = span.remove(slices.planes(), view);
    if (!shift.equals(Shift.NONE)) {
      var unseen = new Shape(view.width(), view.height());
      shift.markUnseen(overlays, unseen);
      Plane seen = unseen.grow(Grain.of(view).radius()).not().toPlane();
      change.forEach(plane -> plane.times(seen));
    }
    Plane confidences =
        Outlines.draw(
            new RegionJudge(
                habits.score(change),
                habits.brightening(change.get(0).copy()),
                Colour.logLuma(aligned),
                view,
                sensitivity));

    return Pipeline.finish(
        frame,
        shift,
        confidences,
        scenery,
        Scenery.small(aligned, view),
        Relighting.background(aligned, calibration, slices.slopes(), change::get),
        Relighting.illuminationAround(
            calibration, slices.slopes(), change.get(0), Pipeline.clear(confidences)));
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
