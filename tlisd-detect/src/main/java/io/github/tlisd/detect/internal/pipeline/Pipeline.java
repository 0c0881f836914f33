package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.detect.internal.judge.CalibratedParts;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMapBuilder;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Relighting;
import java.awt.image.BufferedImage;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
  public static final int LEAST_FRAMES = 3;

  private static final int LEAST_SIDE = 16;

  /** Fewer frames than this never prove that a frame is empty. */
  private static final int FEW_FRAMES = 6;

  /** Nor does one burst: an animal that keeps still through it becomes the background. */
  private static final int BURST_FRAMES = 20;

  private static final Duration BURST_TIME = Duration.ofMinutes(1);

  /** A window's frames, realigned and decomposed. */
  public record Solved(
      AlignedWindow window, RegionOfInterest roi, PriorMaps maps, Decomposition parts)
      implements AutoCloseable {
    @Override
    public void close() {
      maps.close();
      parts.close();
    }
  }

  /** Groups frames of any views into windows, and runs each. The results keep their order. */
  public List<FrameDetection> groupAndRun(List<Frame> frames) {
    Map<Integer, FrameDetection> detections = new TreeMap<>();
    for (List<Integer> window :
        Windows.of(Parallel.map(frames.size(), j -> Fingerprint.of(frames.get(j))))) {
      List<FrameDetection> found = run(window.stream().map(frames::get).toList());
      IntStream.range(0, window.size()).forEach(k -> detections.put(window.get(k), found.get(k)));
    }
    return List.copyOf(detections.values());
  }

  /** Judges the frames of one window. */
  public List<FrameDetection> run(List<Frame> frames) {
    Optional<String> obstacle = obstacle(frames);
    if (obstacle.isPresent()) {
      return frames.stream().map(frame -> FrameDetection.undecided(frame, obstacle.get())).toList();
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
          Parallel.map(
              frames.size(), j -> OcclusionDetector.small(maps.frames().get(j), solved.roi()));
      OcclusionDetector occlusion = OcclusionDetector.of(smalls, solved.roi());
      Optional<String> doubt = doubt(frames);
      return Parallel.map(
          frames.size(),
          j -> {
            var plane = new Plane(confidences.get(j), maps.width(), maps.height());
            BufferedImage background = maps.background(solved.parts(), j);
            FrameDetection finding =
                new AlignedResult(
                        frames.get(j),
                        solved.window().shifts().get(j),
                        solved.roi(),
                        plane,
                        occlusion.judge(smalls.get(j), background),
                        background,
                        illumination(solved, j, plane))
                    .toDetection();
            return doubt.map(finding::doubtingEmpty).orElse(finding);
          });
    }
  }

  private static BufferedImage illumination(Solved solved, int frame, Plane confidences) {
    return solved.maps() instanceof CalibratedMaps maps
        ? Relighting.illuminationAround(
            maps.calibration(),
            maps.slopes().get(frame),
            new CalibratedParts(maps, solved.parts()).change(frame, 0),
            clear(confidences))
        : solved.maps().illumination(solved.parts(), frame);
  }

  /** 1 where no object is, else 0. */
  public static Plane clear(Plane confidences) {
    return BitMask.above(confidences, 0).grow(1).not().toPlane();
  }

  public Solved solve(List<Frame> frames) {
    AlignedWindow window = AlignedWindow.of(frames, ignored);
    PriorMaps maps = priors.ignoring(window.unseen()).build(window.frames());
    try {
      return new Solved(
          window,
          RegionOfInterest.of(maps.ignored()),
          maps,
          tuning.tune(decomposer, maps).decompose(maps.tensor()));
    } catch (RuntimeException e) {
      maps.close();
      throw e;
    }
  }

  public static Optional<String> obstacle(List<Frame> frames) {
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
}
