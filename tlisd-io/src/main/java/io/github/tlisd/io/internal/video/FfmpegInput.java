package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXTERNAL;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set_int;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.photo.ImageDecoder;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the packets of a container's video stream. FFmpeg reads through our channel and is
 * allowed no protocol, so any storage and file name works, and a file cannot point it elsewhere.
 */
final class FfmpegInput implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  /** Bytes that a container may put between two packets. */
  private static final int MOST_FRAMING = 200;

  /**
   * Formats that hold their own frames. Playlists, manifests and lists of images must never be
   * here.
   */
  private static final String FORMATS =
      "mov,avi,matroska,mpegts,mpeg,asf,flv,ogg,ivf,dhav,dv,mxf,yuv4mpegpipe,gif,apng,"
          + "h264,hevc,m4v,mpegvideo,obu,mjpeg,mpjpeg";

  // JavaCPP has few slots for callbacks, so one pair serves every open video.
  private static final Map<Long, SeekableByteChannel> CHANNELS = new ConcurrentHashMap<>();
  private static final Reading READING = new Reading();
  private static final Seeking SEEKING = new Seeking();

  private final BytePointer handle = new BytePointer(1L);
  private final AVIOContext io;
  private final AVFormatContext format = avformat_alloc_context();
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final int streamIndex;
  private long reached;
  private boolean skipped;

  /**
   * @param byIndex whether to fetch an AVI's packets where its index has them, and not one after
   *     another
   */
  FfmpegInput(SeekableByteChannel channel, boolean byIndex) throws IOException {
    av_log_set_level(AV_LOG_QUIET);
    // FFmpeg would take these for a single picture.
    boolean jpegs = FileFormat.of(channel, "").equals(FileFormat.JPEG);
    CHANNELS.put(handle.address(), channel.position(0));
    io =
        avio_alloc_context(
            new BytePointer(av_malloc(BUFFER)), BUFFER, 0, handle, READING, null, SEEKING);
    format.pb(io);
    var options = new AVDictionary(null);
    av_dict_set(options, "format_whitelist", FORMATS, 0);
    av_dict_set(options, "protocol_whitelist", "none", 0);
    av_dict_set(options, "fflags", byIndex ? "+sortdts" : "-sortdts", 0);
    boolean opened =
        avformat_open_input(format, "", jpegs ? av_find_input_format("mjpeg") : null, options) >= 0;
    av_dict_free(options);
    try {
      streamIndex = opened ? findVideo() : -1;
      if (streamIndex < 0) {
        throw new IOException(
            opened && format.nb_streams() > 0
                ? "it holds no video stream that can be read; convert it to MP4 with H.264"
                : "it is not a whole video of a kind that is read; convert it to MP4, or copy it"
                    + " again");
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private int findVideo() throws IOException {
    int known = format.nb_streams();
    for (int k = 0; k < known; k++) {
      AVCodecParameters codec = format.streams(k).codecpar();
      ImageDecoder.requireFrameSize(new Dimension(codec.width(), codec.height()));
    }
    // Finding out more decodes a frame, whose own header may claim any size.
    try (var limits = new PointerPointer<AVDictionary>(Math.max(1L, known))) {
      for (int k = 0; k < known; k++) {
        var limit = new AVDictionary(null);
        av_dict_set_int(limit, "max_pixels", ImageDecoder.MOST_FRAME_PIXELS, 0);
        limits.put(k, limit);
      }
      int status = avformat_find_stream_info(format, known == 0 ? null : limits);
      for (int k = 0; k < known; k++) {
        av_dict_free(new AVDictionary(limits.get(k)));
      }
      return status < 0
          ? status
          : av_find_best_stream(format, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0);
    }
  }

  /** FFmpeg's short name of the container. */
  String container() {
    return format.iformat().name().getString().split(",", -1)[0];
  }

  /** How long the header says that it lasts, in seconds; 0 if it does not say. */
  double announcedSeconds() {
    return container().equals("avi")
        ? stream().nb_frames() * av_q2d(stream().time_base())
        : Math.max(0, format.duration() / 1e6);
  }

  /** A value in the header of the file or of its video stream. */
  @Nullable String tag(String key) {
    AVDictionaryEntry entry = av_dict_get(format.metadata(), key, null, 0);
    entry = entry != null ? entry : av_dict_get(stream().metadata(), key, null, 0);
    return entry == null ? null : entry.value().getString();
  }

  double frameRate() {
    double mean = av_q2d(stream().avg_frame_rate());
    double rate = mean > 0 ? mean : av_q2d(av_guess_frame_rate(format, stream(), null));
    return rate > 0 ? rate : 1;
  }

  AVStream stream() {
    return format.streams(streamIndex);
  }

  /** The next video packet, valid until the next call, or null at the end. */
  @Nullable AVPacket next() {
    skipped = false;
    do {
      avcodec.av_packet_unref(packet);
      if (av_read_frame(format, packet) < 0) {
        return null;
      }
      if (packet.pos() >= 0) {
        skipped |= reached > 0 && packet.pos() - reached > MOST_FRAMING;
        reached = Math.max(reached, packet.pos() + packet.size());
      }
    } while (packet.stream_index() != streamIndex || packet.size() == 0);
    return packet;
  }

  /** Whether bytes before the last packet were passed over, as they are after damage. */
  boolean skippedBytes() {
    return skipped && (container().equals("matroska") || container().equals("flv"));
  }

  @Override
  public void close() {
    avcodec.av_packet_free(packet);
    if (!format.isNull()) {
      avformat_close_input(format);
    }
    av_free(io.buffer());
    avio_context_free(io);
    CHANNELS.remove(handle.address());
    handle.close();
  }

  private static SeekableByteChannel channel(Pointer handle) {
    return Objects.requireNonNull(CHANNELS.get(handle.address()));
  }

  private static final class Reading extends Read_packet_Pointer_BytePointer_int {
    @Override
    public int call(Pointer handle, BytePointer into, int size) {
      try {
        int count = channel(handle).read(into.capacity(size).limit(size).asByteBuffer());
        return count > 0 ? count : AVERROR_EOF;
      } catch (IOException e) {
        return AVERROR_EXTERNAL;
      }
    }
  }

  private static final class Seeking extends Seek_Pointer_long_int {
    @Override
    public long call(Pointer handle, long offset, int whence) {
      try {
        SeekableByteChannel channel = channel(handle);
        if ((whence & AVSEEK_SIZE) != 0) {
          return channel.size();
        }
        long target =
            offset
                + switch (whence & 3) {
                  case 1 -> channel.position();
                  case 2 -> channel.size();
                  default -> 0;
                };
        return target < 0 ? AVERROR_EXTERNAL : channel.position(target).position();
      } catch (IOException e) {
        return AVERROR_EXTERNAL;
      }
    }
  }
}
