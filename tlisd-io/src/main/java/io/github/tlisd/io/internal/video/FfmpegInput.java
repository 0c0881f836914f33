package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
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
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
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

  // JavaCPP has few slots for callbacks, so one pair serves every open video.
  private static final Map<Long, SeekableByteChannel> CHANNELS = new ConcurrentHashMap<>();
  private static final Reading READING = new Reading();
  private static final Seeking SEEKING = new Seeking();

  private final BytePointer handle = new BytePointer(1L);
  private final AVIOContext io;
  private final AVFormatContext format = avformat_alloc_context();
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final int streamIndex;

  FfmpegInput(SeekableByteChannel channel) throws IOException {
    av_log_set_level(AV_LOG_QUIET);
    CHANNELS.put(handle.address(), channel.position(0));
    io =
        avio_alloc_context(
            new BytePointer(av_malloc(BUFFER)), BUFFER, 0, handle, READING, null, SEEKING);
    format.pb(io);
    var options = new AVDictionary(null);
    av_dict_set(options, "format_whitelist", "mov,avi", 0);
    av_dict_set(options, "protocol_whitelist", "none", 0);
    boolean opened =
        avformat_open_input(format, "", null, options) >= 0
            && avformat_find_stream_info(format, (PointerPointer<?>) null) >= 0;
    av_dict_free(options);
    streamIndex =
        opened
            ? av_find_best_stream(format, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0)
            : -1;
    if (streamIndex < 0) {
      close();
      throw new IOException(
          "it is not a whole MP4, MOV or AVI video; convert it, or copy it from the card again");
    }
  }

  AVStream stream() {
    return format.streams(streamIndex);
  }

  /** The next video packet, valid until the next call, or null at the end. */
  @Nullable AVPacket next() {
    do {
      avcodec.av_packet_unref(packet);
      if (av_read_frame(format, packet) < 0) {
        return null;
      }
    } while (packet.stream_index() != streamIndex || packet.size() == 0);
    return packet;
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
