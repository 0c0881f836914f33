package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;

import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.Times;
import io.github.tlisd.io.internal.container.GifBlocks;
import io.github.tlisd.io.internal.photo.ImageDecoder;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;

/** Finds out what a video holds, without decoding it. */
final class FfmpegVideo {
  private static final byte[] GIF_COMMENT = {'!', (byte) 0xfe, 1, ' ', 0};

  private final SeekableByteChannel channel;
  private final boolean byIndex;
  private final PacketIndex index;

  private FfmpegVideo(SeekableByteChannel channel, FfmpegInput input, boolean byIndex)
      throws IOException {
    this.channel = channel;
    this.byIndex = byIndex;
    AVCodecParameters codec = input.stream().codecpar();
    ImageDecoder.requireFrameSize(new Dimension(codec.width(), codec.height()));
    if (codec.width() <= 0 || codec.height() <= 0) {
      throw undecodable();
    }
    index = new PacketIndex(input);
  }

  static Videos.Info probe(SeekableByteChannel file) throws IOException {
    SeekableByteChannel channel = withFramesApart(file);
    try (var input = new FfmpegInput(channel, false)) {
      int listed =
          input.container().equals("avi") ? avformat_index_get_entries_count(input.stream()) : 0;
      var video = new FfmpegVideo(channel, input, false);
      if (listed <= video.index.packets()) {
        return video.info(input);
      }
    }
    // Damage hid some packets, whose frames must still keep their numbers.
    try (var input = new FfmpegInput(channel, true)) {
      return new FfmpegVideo(channel, input, true).info(input);
    }
  }

  /** FFmpeg takes all of a GIF's frames for one until it meets an extension, so it is given one. */
  static SeekableByteChannel withFramesApart(SeekableByteChannel file) throws IOException {
    OptionalLong bare =
        FileFormat.of(file, "").equals(FileFormat.GIF)
            ? GifBlocks.bareFirstFrame(file)
            : OptionalLong.empty();
    return bare.isPresent() ? new SplicedChannel(file, bare.getAsLong(), GIF_COMMENT) : file;
  }

  private Videos.Info info(FfmpegInput input) throws IOException {
    var completeness = Completeness.of(input, index, channel);
    if (completeness.frames() == 0) {
      throw undecodable();
    }
    double[] seconds = Arrays.copyOf(index.seconds(), completeness.frames());
    // FFmpeg makes up a rate for bare JPEGs.
    boolean timeless = input.container().endsWith("jpeg");
    if (timeless) {
      Arrays.fill(seconds, Double.NaN);
    }
    AVCodecParameters codec = input.stream().codecpar();
    boolean swapped = FrameConverter.orientation(codec) >= 5;
    return new Videos.Info(
        seconds,
        completeness.loss(),
        timeless ? 1 : input.frameRate(),
        swapped ? codec.height() : codec.width(),
        swapped ? codec.width() : codec.height(),
        start(input),
        index.map(byIndex));
  }

  private static IOException undecodable() {
    return new IOException(
        "none of its frames can be decoded; convert it to H.264, or copy it again");
  }

  /** Apple's own tag has the local time. A clock that was never set gives 1904 or 1970. */
  private static @Nullable LocalDateTime start(FfmpegInput input) {
    return Stream.of("com.apple.quicktime.creationdate", "creation_time", "date")
        .flatMap(key -> Stream.ofNullable(Times.inHeader(input.tag(key))))
        .filter(time -> time.getYear() > 1970)
        .findFirst()
        .orElse(null);
  }
}
