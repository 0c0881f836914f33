package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.results.FrameRecord;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One window of frames, which needs no other to be judged. Running it again gives the same result.
 *
 * @param duration of the whole video, or null for photos
 * @param otherTimes photos and frames of other clips, nearest first, that may serve as background
 * @param failures files that planning already found unreadable
 */
public record WorkUnit(
    List<Item> items,
    @Nullable Duration duration,
    List<Item> otherTimes,
    List<FrameRecord> failures)
    implements Serializable {
  /**
   * A photo, or a frame of a video. The items of a unit are all photos, or all of one video.
   *
   * @param number the frame's number, or -1 for a photo
   * @param picture the name, without an ending, of its mask and pictures
   */
  public record Item(String file, int number, double frameRate, String picture)
      implements Serializable {}
}
