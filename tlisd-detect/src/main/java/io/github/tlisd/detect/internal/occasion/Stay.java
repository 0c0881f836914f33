package io.github.tlisd.detect.internal.occasion;

import io.github.tlisd.core.Frame;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The frames that may show the same animal in the same place as one frame does.
 *
 * @param occasion those that do as a rule
 * @param longest those that do if it lies down to rest
 */
public record Stay(Span occasion, Span longest) {
  /** A caribou chews the cud for an hour or two. What stays for days is snow, or a flower. */
  private static final Duration REST = Duration.ofHours(2);

  /** Before and after; and no more than a third of the others each way, so that some are left. */
  private static final int MOST_FRAMES = 20;

  /** Frames from the first up to, but without, the end. */
  public record Span(int first, int end) {
    public boolean contains(int j) {
      return j >= first && j < end;
    }

    public int count() {
      return end - first;
    }
  }

  /** For each frame of a window. Frames without a time may be close. */
  public static List<Stay> of(List<Frame> frames, Occasions occasions) {
    return occasions.groups().stream()
        .flatMap(group -> Collections.nCopies(group.size(), of(frames, group)).stream())
        .toList();
  }

  private static Stay of(List<Frame> frames, List<Integer> group) {
    var own = new Span(group.get(0), group.get(0) + group.size());
    int most = Math.min(MOST_FRAMES, (frames.size() - own.count()) / 3);
    return new Stay(
        own,
        new Span(
            own.first - reach(frames, own.first, -1, most),
            own.end + reach(frames, own.end - 1, 1, most)));
  }

  private static int reach(List<Frame> frames, int from, int step, int most) {
    return (int)
        IntStream.rangeClosed(1, most)
            .map(k -> from + k * step)
            .takeWhile(k -> k >= 0 && k < frames.size())
            .takeWhile(
                k ->
                    Occasions.between(frames.get(from), frames.get(k)).orElse(REST).compareTo(REST)
                        <= 0)
            .count();
  }
}
