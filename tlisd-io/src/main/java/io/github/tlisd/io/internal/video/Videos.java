package io.github.tlisd.io.internal.video;

import io.github.tlisd.core.Frame;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** Video, where the optional FFmpeg is present. This class loads without it. */
public final class Videos {
  /**
   * What a video holds.
   *
   * @param announced the frames that its header promises, or 0; a cut file has fewer
   */
  public record Info(int frames, int announced, double frameRate, int width, int height)
      implements Serializable {}

  private Videos() {}

  public static Info probe(SeekableByteChannel channel) throws IOException {
    try (FfmpegVideo video = FfmpegVideo.open(channel)) {
      return video.info();
    } catch (LinkageError e) {
      throw missing(e);
    }
  }

  /** Those frames, given in rising order and named by number. Any that are damaged are left out. */
  public static List<Frame> read(SeekableByteChannel channel, int[] numbers, int size)
      throws IOException {
    try (FfmpegVideo video = FfmpegVideo.open(channel)) {
      return video.read(numbers, size);
    } catch (LinkageError e) {
      throw missing(e);
    }
  }

  private static IOException missing(LinkageError cause) {
    return new IOException(
        "video needs FFmpeg; add the dependency org.bytedeco:ffmpeg:8.0.1-1.5.13, once plain and"
            + " once with your platform's classifier, such as linux-x86_64",
        cause);
  }
}
