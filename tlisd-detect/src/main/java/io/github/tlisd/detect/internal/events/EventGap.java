package io.github.tlisd.detect.internal.events;

import java.time.Duration;

/**
 * The longest pause within an event.
 *
 * @param photos for photos, and the clips that follow them
 * @param stated whether the user chose it
 */
public record EventGap(Duration photos, boolean stated) {
  /**
   * A camera trap rests for up to a minute after a burst, and animals step out of view and back.
   */
  public static final EventGap USUAL = new EventGap(Duration.ofMinutes(2), false);

  /** A video does not rest, and so needs only to outlast a step behind a tree. */
  private static final Duration USUAL_IN_VIDEO = Duration.ofSeconds(3);

  public static EventGap of(Duration gap) {
    return new EventGap(gap, true);
  }

  /** For a video that follows no photos. */
  public Duration video() {
    return stated ? photos : USUAL_IN_VIDEO;
  }

  /** Unless an empty frame showed the pause, the video's frames may only be that far apart. */
  Duration inVideo(boolean seenEmpty) {
    return seenEmpty ? video() : photos;
  }
}
