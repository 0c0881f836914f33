package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.priors.PriorMapBuilder;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.Relighting;
import io.github.tlisd.priors.internal.View;
import java.awt.image.BufferedImage;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stages of the detector, run on one window of frames. */
public record Pipeline(
    PriorMapBuilder priors,
    TensorDecomposer decomposer,
    Tuning tuning,
    MaskRule rule,
    double sensitivity,
    @Nullable Mask ignored)
    implements Serializable {
  /** With fewer frames, no pixel has a majority to say what its background is. */
  static final int LEAST_FRAMES = 3;

  private static final int LEAST_SIDE = 16;

  /** Fewer frames than this never prove that a frame is empty. */
  private static final int FEW_FRAMES = 6;

  /** Nor does one burst: an animal that keeps still through it becomes the background. */
  private static final int BURST_FRAMES = 20;

  private static final Duration BURST_TIME = Duration.ofMinutes(1);

  /** A window's frames, realigned and decomposed. */
  record Solved(
      Shape overlays,
      Landmarks landmarks,
      List<Shift> shifts,
      View view,
      PriorMaps maps,
      Decomposition parts)
      implements AutoCloseable {
    @Override
    public void close() {
      maps.close();
      parts.close();
    }
  }

  public List<Finding> run(List<Frame> frames) {
    Optional<String> obstacle = obstacle(frames);
    if (obstacle.isPresent()) {
      return frames.stream().map(frame -> Finding.undecided(frame, obstacle.get())).toList();
    }
    try (Solved solved = solve(frames)) {
      PriorMaps maps = solved.maps();
      List<float[]> confidences = rule.confidences(maps, solved.parts(), sensitivity);
      Require.that(
          confidences.size() == frames.size()
              && confidences.stream().allMatch(values -> values.length == maps.pixels()),
          "The mask rule must give %d arrays of %d values, one for each frame",
          frames.size(),
          maps.pixels());
      List<Plane> smalls =
          Parallel.map(frames.size(), j -> Scenery.small(maps.frames().get(j), solved.view()));
      Scenery scenery = Scenery.of(smalls, solved.view());
      Optional<String> doubt = doubt(frames);
      return Parallel.map(
          frames.size(),
          j -> {
            var plane = new Plane(confidences.get(j), maps.width(), maps.height());
            Finding finding =
                finish(
                    frames.get(j),
                    solved.shifts().get(j),
                    plane,
                    scenery,
                    smalls.get(j),
                    maps.background(solved.parts(), j),
                    illumination(solved, j, plane));
            return doubt.map(finding::doubtingEmpty).orElse(finding);
          });
    }
  }

  private static BufferedImage illumination(Solved solved, int frame, Plane confidences) {
    return solved.maps() instanceof CalibratedMaps maps
        ? Relighting.illuminationAround(
            maps.calibration(),
            maps.slopes().get(frame),
            new Solution(maps, solved.parts()).change(frame, 0),
            clear(confidences))
        : solved.maps().illumination(solved.parts(), frame);
  }

  /** 1 where no object is, else 0. */
  static Plane clear(Plane confidences) {
    return Shape.above(confidences, 0).grow(1).not().toPlane();
  }

  static Finding finish(
      Frame frame,
      Shift shift,
      Plane confidences,
      Scenery scenery,
      Plane small,
      BufferedImage background,
      BufferedImage illumination) {
    Scenery.State state = scenery.judge(small, background);
    Plane kept =
        scenery
            .view()
            .blankOut(
                state == Scenery.State.BLOCKED
                    ? confidences.copy().atLeast((float) Box.USUAL_CUT)
                    : confidences.copy());
    return Finding.of(
        frame, shift.redo(kept), state, shift.redo(background), shift.redo(illumination));
  }

  Solved solve(List<Frame> frames) {
    Shape overlays = withIgnored(Overlays.find(frames));
    View still = View.of(overlays.toMask());
    Landmarks landmarks = Landmarks.of(frames, still);
    List<Shift> shifts =
        Parallel.map(frames.size(), j -> landmarks.shiftOf(Landmarks.detail(frames.get(j), still)));
    var unseen = new Shape(overlays.width(), overlays.height());
    shifts.stream().distinct().forEach(shift -> shift.markUnseen(overlays, unseen));
    PriorMaps maps =
        priors
            .ignoring(unseen.toMask())
            .build(Parallel.map(frames.size(), j -> shifts.get(j).undo(frames.get(j))));
    try {
      return new Solved(
          overlays,
          landmarks,
          shifts,
          View.of(maps.ignored()),
          maps,
          tuning.tune(decomposer, maps).decompose(maps.tensor()));
    } catch (RuntimeException e) {
      maps.close();
      throw e;
    }
  }

  static Optional<String> obstacle(List<Frame> frames) {
    if (Math.min(frames.get(0).width(), frames.get(0).height()) < LEAST_SIDE) {
      return Optional.of("the picture is under " + LEAST_SIDE + " pixels on a side");
    }
    return frames.size() < LEAST_FRAMES
        ? Optional.of(
            "only "
                + frames.size()
                + " of the frames show this view; at least "
                + LEAST_FRAMES
                + " are needed")
        : Optional.empty();
  }

  private static Optional<String> doubt(List<Frame> frames) {
    List<LocalDateTime> times =
        frames.stream().flatMap(frame -> frame.time().stream()).sorted().toList();
    boolean burst =
        times.size() == frames.size()
            && times.size() <= BURST_FRAMES
            && Duration.between(times.get(0), times.get(times.size() - 1)).compareTo(BURST_TIME)
                <= 0;
    return burst || frames.size() < FEW_FRAMES
        ? Optional.of(
            "nothing moved, but "
                + frames.size()
                + " frames of this view are too few to rule out a still animal")
        : Optional.empty();
  }

  private Shape withIgnored(Shape overlays) {
    if (ignored != null) {
      Mask own = ignored.resized(overlays.width(), overlays.height());
      for (int i = 0; i < overlays.bits().length; i++) {
        overlays.bits()[i] |= own.get(i % overlays.width(), i / overlays.width());
      }
    }
    return overlays;
  }
}
