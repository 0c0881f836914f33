package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.occasion.Glance;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The stage that gives a photo one say, however often it was copied, and under whatever names. */
final class Duplicates {
  private Duplicates() {}

  /** Detects in the first of each set of copies, and gives its detection to all. */
  static List<FrameDetection> once(
      List<Frame> frames, Function<List<Frame>, List<FrameDetection>> detect) {
    int[] firsts =
        IntStream.range(0, frames.size())
            .map(
                j ->
                    IntStream.range(0, j)
                        .filter(k -> isCopy(frames.get(j), frames.get(k)))
                        .findFirst()
                        .orElse(j))
            .toArray();
    List<Integer> distinct = IntStream.of(firsts).distinct().boxed().toList();
    if (distinct.size() == frames.size() || distinct.size() < Passes.LEAST_FRAMES) {
      return detect.apply(frames);
    }
    // Without a sensor's noise, as in a still stretch of video, the bare scene repeats itself too.
    List<Glance> glances = Workbench.map(frames.size(), j -> Glance.of(frames.get(j)));
    Glance usual = Glance.median(distinct.stream().map(glances::get).toList());
    Arrays.setAll(firsts, j -> glances.get(j).repeats(glances.get(j), usual) ? firsts[j] : j);
    List<Integer> judged = IntStream.of(firsts).distinct().boxed().toList();
    List<FrameDetection> found = detect.apply(judged.stream().map(frames::get).toList());
    return IntStream.range(0, frames.size())
        .mapToObj(j -> found.get(judged.indexOf(firsts[j])).showing(frames.get(j)))
        .toList();
  }

  private static boolean isCopy(Frame frame, Frame other) {
    return (frame.time().isEmpty() || other.time().isEmpty() || frame.time().equals(other.time()))
        && Arrays.equals(Contents.of(frame), Contents.of(other));
  }
}
