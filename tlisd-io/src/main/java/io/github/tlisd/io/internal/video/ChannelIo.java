package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXTERNAL;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * A channel as FFmpeg's input. Most demuxers take a fault of their input for its end, so it is kept
 * here, to be thrown once FFmpeg has returned.
 */
final class ChannelIo implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  // JavaCPP has few slots for callbacks, so one pair serves every open video.
  private static final Map<Long, ChannelIo> OPEN = new ConcurrentHashMap<>();
  private static final Reading READING = new Reading().retainReference();
  private static final Seeking SEEKING = new Seeking().retainReference();

  private final SeekableByteChannel channel;
  private final BytePointer handle = new BytePointer(1L);
  private final AVIOContext context;
  private @Nullable Exception fault;

  ChannelIo(SeekableByteChannel channel) throws IOException {
    this.channel = channel.position(0);
    context =
        avio_alloc_context(
            new BytePointer(av_malloc(BUFFER)), BUFFER, 0, handle, READING, null, SEEKING);
    OPEN.put(handle.address(), this);
  }

  AVIOContext context() {
    return context;
  }

  void throwAnyFault() throws IOException {
    if (fault instanceof IOException e) {
      throw e;
    }
    if (fault instanceof RuntimeException e) {
      throw e;
    }
  }

  @Override
  public void close() {
    av_free(context.buffer());
    avio_context_free(context);
    OPEN.remove(handle.address());
    handle.close();
  }

  private int read(ByteBuffer into) throws IOException {
    int count = 0;
    while (count == 0) {
      count = channel.read(into);
    }
    return count > 0 ? count : AVERROR_EOF;
  }

  private long seek(long offset, int whence) throws IOException {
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
    // A damaged file may point anywhere, and a file system refuses places far past the end.
    if (target < 0) {
      return AVERROR_EXTERNAL;
    }
    channel.position(Math.min(target, channel.size()));
    return target;
  }

  private int failed(Exception e) {
    fault = fault == null ? e : fault;
    return AVERROR_EXTERNAL;
  }

  private static ChannelIo of(Pointer handle) {
    return Objects.requireNonNull(OPEN.get(handle.address()));
  }

  private static final class Reading extends Read_packet_Pointer_BytePointer_int {
    @Override
    public int call(Pointer handle, BytePointer into, int size) {
      try {
        return size <= 0 ? 0 : of(handle).read(into.capacity(size).limit(size).asByteBuffer());
      } catch (IOException | RuntimeException e) {
        return of(handle).failed(e);
      }
    }
  }

  private static final class Seeking extends Seek_Pointer_long_int {
    @Override
    public long call(Pointer handle, long offset, int whence) {
      try {
        return of(handle).seek(offset, whence);
      } catch (IOException | RuntimeException e) {
        return of(handle).failed(e);
      }
    }
  }
}
