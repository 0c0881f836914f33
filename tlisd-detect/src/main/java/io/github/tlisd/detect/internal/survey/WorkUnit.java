package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.video.PacketMap;
import io.github.tlisd.io.internal.video.Videos;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One window of frames, which needs no other to be judged. Running it again gives the same result.
 *
 * @param duration of the whole video, or null if it is unknown
 * @param otherTimes photos and frames of other clips, nearest first, that may serve as background
 * @param failures files that planning already found unreadable
 * @param pixels of all its frames, at the working size
 */
public record WorkUnit(
    List<Item> items,
    @Nullable Duration duration,
    List<Item> otherTimes,
    List<FrameRecord> failures,
    long pixels)
    implements Serializable {
  /**
   * A photo, or a frame of a video. The items of a unit are all photos, or all of one video.
   *
   * @param number the frame's number, or -1 for a photo
   * @param seconds the frame's place in its video, or NaN
   * @param time when the frame was taken; a photo brings its own
   * @param picture the name, without an ending, of its mask and pictures
   * @param packets where the frame and the others of its stretch lie in a coded video
   */
  public record Item(
      String file,
      int number,
      double frameRate,
      double seconds,
      @Nullable LocalDateTime time,
      String picture,
      @Nullable PacketMap packets)
      implements Serializable {
    static Item photo(String file, String picture) {
      return new Item(file, -1, 0, Double.NaN, null, picture, null);
    }

    /** On its own. */
    static Item frame(String file, Videos.Info video, int number) {
      return frame(file, video, number, video.packetsFor(number, number));
    }

    static Item frame(String file, Videos.Info video, int number, @Nullable PacketMap packets) {
      return new Item(
          file,
          number,
          video.frameRate(),
          video.seconds()[number],
          video.time(number),
          String.format(Locale.ROOT, "%s/%06d", file, number),
          packets);
    }

    /** Whether both are frames of one stretch. */
    boolean isReadWith(Item other) {
      return file.equals(other.file) && Objects.equals(packets, other.packets);
    }

    FrameRecord failed(String reason) {
      return new FrameRecord(
          file,
          number,
          frameRate,
          seconds,
          time,
          null,
          Status.FAILED,
          reason,
          0,
          0,
          List.of(),
          0,
          "",
          List.of());
    }
  }

  boolean isOfVideo() {
    return !items.isEmpty() && items.get(0).number() >= 0;
  }
}
