package io.github.tlisd.io;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A visit: frames of one camera that are not empty, and close in time. A row of events.csv.
 *
 * @param number from 1, as in frames.csv
 * @param frames in the order of shooting; at least one
 */
public record Event(int number, List<FrameReport> frames) {
  /** Keeps its own copy of the frames. */
  public Event {
    Require.atLeast("frames", frames.size(), 1);
    frames = List.copyOf(frames);
  }

  /** Its first frame, which has its start. */
  public FrameReport first() {
    return frames.get(0);
  }

  /** Its last frame, which has its end. */
  public FrameReport last() {
    return frames.get(frames.size() - 1);
  }

  /**
   * The frame that shows an object most surely. One that a person marked, without the detector's
   * finding where, comes after those; and a changed view last.
   */
  public FrameReport best() {
    return Collections.max(
        frames,
        Comparator.comparing((FrameReport frame) -> frame.status() == Status.OBJECT)
            .thenComparing(frame -> frame.status() == Status.OBJECT && !isBoxedWhole(frame))
            .thenComparingDouble(FrameReport::confidence));
  }

  private static boolean isBoxedWhole(FrameReport frame) {
    return frame.boxes().stream()
        .anyMatch(box -> box.width() == frame.width() && box.height() == frame.height());
  }

  /** The most objects in one frame. */
  public int mostObjects() {
    return frames.stream()
        .mapToInt(
            frame ->
                frame.status() == Status.OBJECT
                    ? frame.boxes().size()
                    : Math.min(1, frame.boxes().size()))
        .max()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return "Event "
        + number
        + ": "
        + frames.size()
        + " frames from "
        + first().file()
        + ", best "
        + best();
  }
}
