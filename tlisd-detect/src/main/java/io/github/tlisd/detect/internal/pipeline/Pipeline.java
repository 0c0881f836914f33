package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.detect.internal.view.SameView;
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
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Frames from other times, against which a still animal is looked for. */
  private static final int MOST_OTHERS = 16;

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
  public List<FrameDetection> groupAndRun(List<Frame> frames, Occasion occasion, Meter meter) {
    Map<Integer, FrameDetection> detections = new TreeMap<>();
    for (List<Integer> window :
        Windows.of(Parallel.map(frames.size(), j -> Fingerprint.of(frames.get(j))))) {
      List<FrameDetection> found =
          run(
              window.stream().map(frames::get).toList(),
              occasion,
              meter.part((double) window.size() / frames.size()));
      IntStream.range(0, window.size()).forEach(k -> detections.put(window.get(k), found.get(k)));
    }
    return List.copyOf(detections.values());
  }

  /** Judges the frames of one window. */
  public List<FrameDetection> run(List<Frame> frames, Occasion occasion, Meter meter) {
    List<Legibility> legibility = Parallel.map(frames.size(), j -> Legibility.of(frames.get(j)));
    List<Frame> usable =
        IntStream.range(0, frames.size())
            .filter(j -> !legibility.get(j).isBlank())
            .mapToObj(frames::get)
            .toList();
    Iterator<FrameDetection> found = ruleOutStillAnimals(judge(usable, meter), occasion).iterator();
    List<FrameDetection> detections = new ArrayList<>();
    for (int j = 0; j < frames.size(); j++) {
      Legibility own = legibility.get(j);
      detections.add(
          own.isBlank()
              ? FrameDetection.undecided(frames.get(j), own.doubt())
              : asFarAsLegible(found.next(), own));
    }
    return detections;
  }

  /** What was found in a frame, unless the frame shows too little for that. */
  public static FrameDetection asFarAsLegible(FrameDetection found, Legibility legibility) {
    return switch (legibility) {
      case LEGIBLE -> found;
      case MOSTLY_LOST -> found.doubtingEmpty(legibility.doubt());
      case BLACK, BLOWN_OUT, FEATURELESS ->
          FrameDetection.undecided(found.frame(), legibility.doubt());
    };
  }

  /** Where the window cannot prove its frames empty, frames of its view from other times may. */
  private List<FrameDetection> ruleOutStillAnimals(List<FrameDetection> window, Occasion occasion) {
    List<Frame> quiet =
        window.stream()
            .filter(found -> found.boxes().isEmpty())
            .map(FrameDetection::frame)
            .toList();
    Optional<String> doubt =
        quiet.isEmpty() ? Optional.empty() : Stillness.doubt(window, occasion.duration());
    if (doubt.isEmpty()) {
      return window;
    }
    // Quiet frames all look alike, so one stands for them; frames too few to judge stand for
    // themselves.
    List<Frame> asked = window.size() < LEAST_FRAMES ? quiet : List.of(quiet.get(quiet.size() / 2));
    List<Frame> others = SameView.as(asked.get(0), occasion.otherTimes().get(), MOST_OTHERS);
    if (others.size() < LEAST_FRAMES) {
      return window.stream().map(found -> found.doubtingEmpty(doubt.get())).toList();
    }
    List<FrameDetection> answers =
        judge(Stream.concat(asked.stream(), others.stream()).toList(), Meter.none());
    List<FrameDetection> judged =
        window.size() < LEAST_FRAMES
            ? answers.subList(0, asked.size())
            : window.stream()
                .map(
                    found ->
                        found.boxes().isEmpty() && !answers.get(0).boxes().isEmpty()
                            ? answers.get(0).showing(found.frame())
                            : found)
                .toList();
    return answers.size() < Stillness.FEW_FRAMES
        ? judged.stream().map(found -> found.doubtingEmpty(doubt.get())).toList()
        : judged;
  }

  private List<FrameDetection> judge(List<Frame> frames, Meter meter) {
    Optional<String> obstacle = obstacle(frames);
    if (obstacle.isPresent()) {
      meter.add(1);
      return frames.stream().map(frame -> FrameDetection.undecided(frame, obstacle.get())).toList();
    }
    Frame first = frames.get(0);
    AlignedWindow window = align(frames);
    if (window.overlays().width() == first.width()
        || first.width() * first.height() < FittedRule.FINE_FROM) {
      return judge(frames, window, meter);
    }
    // The small copy is judged at any size, so that a larger one can only add objects.
    List<FrameDetection> usual = judge(frames, window, meter.part(0.2));
    List<FrameDetection> fine = judge(frames, AlignedWindow.of(frames, ignored), meter.part(0.8));
    return IntStream.range(0, frames.size())
        .mapToObj(
            j ->
                fine.get(j).status() == Status.EMPTY && usual.get(j).status() != Status.EMPTY
                    ? usual.get(j)
                    : fine.get(j))
        .toList();
  }

  private AlignedWindow align(List<Frame> frames) {
    return AlignedWindow.of(
        frames,
        ignored,
        Grid.size(
            frames.get(0).width(),
            frames.get(0).height(),
            solvesASmallCopy() ? Grid.USUAL_PIXELS : Integer.MAX_VALUE));
  }

  /**
   * The judge looks at few pixels, so the default stages decompose no more. Any others get the
   * working size, for which their constants may have been chosen.
   */
  public boolean solvesASmallCopy() {
    Pipeline usual = Pipelines.of(MovingObjectDetector.create());
    return rule instanceof FittedRule
        && tuning.equals(usual.tuning)
        && priors.toString().equals(usual.priors.toString())
        && decomposer.toString().equals(usual.decomposer.toString());
  }

  private List<FrameDetection> judge(List<Frame> frames, AlignedWindow window, Meter meter) {
    meter.add(0.15);
    try (Solved solved = solve(window, meter.part(0.4))) {
      PriorMaps maps = solved.maps();
      List<float[]> confidences = rule.confidences(maps, solved.parts(), sensitivity);
      meter.add(0.25);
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

      return Parallel.map(
          frames.size(),
          j -> {
            meter.add(0.2 / frames.size());
            var plane = new Plane(confidences.get(j), maps.width(), maps.height());
            BufferedImage background = maps.background(solved.parts(), j);
            return new AlignedResult(
                    frames.get(j),
                    solved.window().motions().get(j),
                    solved.roi(),
                    plane,
                    occlusion.judge(smalls.get(j), background),
                    background,
                    illumination(solved, j, plane))
                .toDetection(rule instanceof FittedRule ? FittedRule.BOX_MARGIN : 0);
          });
    }
  }

  private static BufferedImage illumination(Solved solved, int frame, Plane confidences) {
    return solved.maps() instanceof CalibratedMaps maps
        ? Relighting.illuminationAround(
            maps.calibration(),
            maps.slopes().get(frame),
            CalibratedMaps.plane(maps.tensor(), frame, 0, solved.roi())
                .addInPlace(
                    -1, CalibratedMaps.plane(solved.parts().lowRank(), frame, 0, solved.roi())),
            clear(confidences))
        : solved.maps().illumination(solved.parts(), frame);
  }

  /** 1 where no object is, else 0. */
  public static Plane clear(Plane confidences) {
    return BitMask.above(confidences, 0).grow(1).not().toPlane();
  }

  public Solved solve(List<Frame> frames) {
    return solve(align(frames), Meter.none());
  }

  public Solved solve(AlignedWindow window, Meter meter) {
    PriorMaps maps = priors.ignoring(window.overlays()).build(window.frames());
    try {
      meter.add(0.4);
      Decomposition parts = tuning.tune(decomposer, maps).decompose(maps.tensor());
      meter.add(0.6);
      return new Solved(window, RegionOfInterest.of(maps.ignored()), maps, parts);
    } catch (RuntimeException e) {
      maps.close();
      throw e;
    }
  }

  public static Optional<String> obstacle(List<Frame> frames) {
    if (!frames.isEmpty() && Math.min(frames.get(0).width(), frames.get(0).height()) < LEAST_SIDE) {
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
}
