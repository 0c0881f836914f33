package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.SolveSize;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** How often, and at which sizes, a window is decomposed. */
public final class Passes {
  /** With fewer frames, no pixel has a majority to say what its background is. */
  public static final int LEAST_FRAMES = 3;

  private static final int LEAST_SIDE = 16;

  private Passes() {}

  /** Why those frames cannot be decomposed at all. */
  public static Optional<String> obstacle(List<Frame> frames) {
    if (!frames.isEmpty() && Math.min(frames.get(0).width(), frames.get(0).height()) < LEAST_SIDE) {
      return Optional.of("the picture is under " + LEAST_SIDE + " pixels on a side");
    }
    String few = "only %s of the frames show this view; at least %s are needed";
    return frames.size() < LEAST_FRAMES
        ? Optional.of(few.formatted(frames.size(), LEAST_FRAMES))
        : Optional.empty();
  }

  public static Dimension reducedSize(Frame frame) {
    return Grid.size(frame.width(), frame.height(), Grid.USUAL_PIXELS);
  }

  static List<FrameDetection> run(
      List<Frame> frames,
      SolveSize size,
      ProgressMonitor progress,
      BiFunction<Dimension, ProgressMonitor, List<FrameDetection>> pass) {
    Optional<String> obstacle = obstacle(frames);
    if (obstacle.isPresent()) {
      progress.add(1);
      return frames.stream().map(frame -> FrameDetection.undecided(frame, obstacle.get())).toList();
    }
    var working = new Dimension(frames.get(0).width(), frames.get(0).height());
    if (size == SolveSize.WORKING) {
      return pass.apply(working, progress);
    }
    Dimension reduced = reducedSize(frames.get(0));
    if (!Grid.hasFiner(Math.max(working.width, working.height), working.width * working.height)) {
      return pass.apply(reduced, progress);
    }
    // The reduced copy is judged at any size, so that a larger one can only add objects.
    List<FrameDetection> usual = pass.apply(reduced, progress.part(0.2));
    List<FrameDetection> fine = pass.apply(working, progress.part(0.8));
    return IntStream.range(0, frames.size())
        .mapToObj(
            j ->
                fine.get(j).status() == Status.EMPTY && usual.get(j).status() != Status.EMPTY
                    ? usual.get(j)
                    : fine.get(j))
        .toList();
  }
}
