package io.github.tlisd.detect.internal.events;

import java.time.Duration;

/**
 * The longest pause within an event.
 *
 * @param photos for photos, and the clips that follow them
 * @param video for any other video
 * @param stated whether the user chose it
 */
public record EventGap(Duration photos, Duration video, boolean stated) {
  /**
   * A camera trap rests for up to a minute after a burst, and animals step out of view and back. A
   * video does not rest, and so needs only to outlast a step behind a tree.
   */
  public static final EventGap USUAL =
      new EventGap(Duration.ofMinutes(2), Duration.ofSeconds(3), false);

  public static EventGap of(Duration gap) {
    return new EventGap(gap, gap, true);
  }

  /** Unless an empty frame showed the pause, the video's frames may only be that far apart. */
  Duration inVideo(boolean seenEmpty) {
    return seenEmpty || stated ? video : photos;
  }
}
