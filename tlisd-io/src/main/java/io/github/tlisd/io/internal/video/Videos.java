package io.github.tlisd.io.internal.video;

import io.github.tlisd.core.internal.UnusableNatives;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.Times;
import io.github.tlisd.io.internal.photo.Pages;
import java.awt.Dimension;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Files of several frames: video, where the optional FFmpeg is present, stacks and animations. */
public final class Videos {
  /** Where a file has lost frames that have no number. */
  public enum Loss {
    NONE,
    WITHIN,
    END
  }

  /**
   * What a video holds.
   *
   * @param seconds the place of each frame; NaN if the file does not say
   * @param start when it was taken
   * @param packets null for a stack of pages
   */
  public record Info(
      double[] seconds,
      Loss loss,
      double frameRate,
      int width,
      int height,
      @Nullable LocalDateTime start,
      @Nullable PacketMap packets)
      implements Serializable {
    public int frames() {
      return seconds.length;
    }

    public boolean cutShort() {
      return loss == Loss.END;
    }

    /** What to tell the user about lost frames. */
    public Optional<String> failure() {
      String cause =
          cutShort()
              ? "the video is cut short after " + frames() + " frames"
              : "the video is damaged, and has lost frames between those that were read";
      return Optional.of(cause + "; copy it from the card again").filter(text -> loss != Loss.NONE);
    }

    public @Nullable Duration duration() {
      double last = seconds[seconds.length - 1];
      return Double.isNaN(last)
          ? null
          : Duration.ofMillis(Math.round(1000 * (last + 1 / frameRate)));
    }

    /** When that frame was taken; the start, if the file does not place its frames. */
    public @Nullable LocalDateTime time(int number) {
      return start == null
          ? null
          : start.plus(Duration.ofMillis(Math.round(1000 * seconds[number])));
    }

    /** What reading the frames from one number to another needs. */
    public @Nullable PacketMap packetsFor(int first, int last) {
      return packets == null ? null : packets.excerpt(first, last);
    }

    Info orTimeIn(String file) {
      return start != null
          ? this
          : new Info(seconds, loss, frameRate, width, height, Times.inName(file), packets);
    }
  }

  private Videos() {}

  public static Info probe(String file, SeekableByteChannel channel) throws IOException {
    FileFormat.of(channel, file).requireReadable();
    Optional<Pages> pages = Pages.of(channel);
    if (pages.isPresent()) {
      double[] seconds = pages.get().seconds();
      double last = seconds[seconds.length - 1];
      Dimension size = pages.get().size();
      return new Info(
              seconds,
              pages.get().isCutShort() ? Loss.END : Loss.NONE,
              last > 0 ? (seconds.length - 1) / last : 1,
              size.width,
              size.height,
              null,
              null)
          .orTimeIn(file);
    }
    try {
      FfmpegLibraries.load();
      return FfmpegVideo.probe(channel).orTimeIn(file);
    } catch (LinkageError e) {
      throw missing(e);
    }
  }

  static IOException missing(LinkageError cause) {
    if (!(cause.getCause() instanceof ClassNotFoundException)) {
      Optional<UnusableNatives> unusable = UnusableNatives.ifFolderIsAtFault(cause);
      if (unusable.isPresent()) {
        throw unusable.get();
      }
    }
    return new IOException(
        "video needs FFmpeg; add the dependency org.bytedeco:ffmpeg:8.0.1-1.5.13, once plain and"
            + " once with your platform's classifier, such as linux-x86_64",
        cause);
  }
}
