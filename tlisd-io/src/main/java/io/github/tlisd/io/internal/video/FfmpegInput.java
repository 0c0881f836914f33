package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set_int;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.photo.ImageDecoder;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the packets of a container's video stream. FFmpeg reads through our channel and is
 * allowed no protocol, so any storage and file name works, and a file cannot point it elsewhere.
 */
final class FfmpegInput implements AutoCloseable {
  /**
   * Formats that hold their own frames. Playlists, manifests and lists of images must never be
   * here.
   */
  private static final String FORMATS =
      "mov,avi,matroska,mpegts,mpeg,asf,flv,ogg,ivf,dhav,dv,mxf,yuv4mpegpipe,gif,apng,"
          + "h264,hevc,m4v,mpegvideo,obu,mjpeg,mpjpeg";

  /** A demuxer may find its way again after an error, but not after so many in a row. */
  private static final int MOST_ERRORS = 1000;

  private final ChannelIo io;
  private final AVFormatContext format = avformat_alloc_context();
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final int streamIndex;
  private final String container;
  private long reached;
  private int lastSize;
  private boolean skipped;
  private boolean gaveUp;

  /**
   * @param byIndex whether to fetch an AVI's packets where its index has them, and not one after
   *     another
   */
  FfmpegInput(SeekableByteChannel channel, boolean byIndex) throws IOException {
    av_log_set_level(AV_LOG_QUIET);
    // FFmpeg would take these for a single picture.
    boolean jpegs = FileFormat.of(channel, "").equals(FileFormat.JPEG);
    io = new ChannelIo(channel);
    format.pb(io.context());
    var options = new AVDictionary(null);
    av_dict_set(options, "format_whitelist", FORMATS, 0);
    av_dict_set(options, "protocol_whitelist", "none", 0);
    av_dict_set(options, "fflags", byIndex ? "+sortdts" : "-sortdts", 0);
    // A transport stream may go on under another number, where recordings were joined.
    av_dict_set(options, "merge_pmt_versions", "1", 0);
    boolean opened =
        avformat_open_input(format, "", jpegs ? av_find_input_format("mjpeg") : null, options) >= 0;
    av_dict_free(options);
    try {
      streamIndex = opened ? findVideo() : -1;
      io.throwAnyFault();
      if (streamIndex < 0) {
        throw new IOException(
            opened && format.nb_streams() > 0
                ? "it holds no video stream that can be read; convert it to MP4 with H.264"
                : "it is not a whole video of a kind that is read; convert it to MP4, or copy it"
                    + " again");
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
    container = format.iformat().name().getString().split(",", -1)[0];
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
    return container;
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
  @Nullable AVPacket next() throws IOException {
    skipped = false;
    do {
      if (!readPacket()) {
        return null;
      }
      if (packet.pos() >= 0) {
        skipped |= reached > 0 && packet.pos() - reached > mostFraming();
        reached = Math.max(reached, packet.pos() + packet.size());
        lastSize = packet.size();
      }
    } while (packet.stream_index() != streamIndex || packet.size() == 0);
    return packet;
  }

  /** Goes to a key picture at or before that timestamp, if the demuxer can. */
  boolean seekTime(long stamp) throws IOException {
    return seek(stamp, AVSEEK_FLAG_BACKWARD);
  }

  /** Goes to that place in the file, if the demuxer can. */
  boolean seekPlace(long place) throws IOException {
    return seek(place, AVSEEK_FLAG_BYTE);
  }

  private boolean seek(long target, int flags) throws IOException {
    int status = av_seek_frame(format, streamIndex, target, flags);
    io.throwAnyFault();
    return status >= 0;
  }

  private boolean readPacket() throws IOException {
    gaveUp = false;
    for (int errors = 0; errors < MOST_ERRORS; errors++) {
      avcodec.av_packet_unref(packet);
      int status = av_read_frame(format, packet);
      io.throwAnyFault();
      if (status >= 0) {
        gaveUp = false;
        // IVF has no marks, so what lies behind its last frame comes as one more, with any time.
        return !container.equals("ivf") || (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) == 0;
      }
      if (status == AVERROR_EOF) {
        break;
      }
      gaveUp |= status != AVERROR_EAGAIN();
      skipped |= gaveUp;
    }
    return false;
  }

  /** Bytes that the container may put between two packets. */
  private long mostFraming() {
    return switch (container) {
      case "flv", "matroska" -> 200;
      // Frames are spread over padded packets of one size, and each of those has a header.
      case "asf" -> format.packet_size() + lastSize / 32L;
      default -> Long.MAX_VALUE;
    };
  }

  /** Whether bytes before the last packet were passed over, as they are after damage. */
  boolean skippedBytes() {
    return skipped;
  }

  /** Whether the packets ended with an error, and not with the file. */
  boolean gaveUp() {
    return gaveUp;
  }

  /** The place in the file behind the packets so far. */
  long reached() {
    return reached;
  }

  @Override
  public void close() {
    avcodec.av_packet_free(packet);
    if (!format.isNull()) {
      avformat_close_input(format);
    }
    io.close();
  }
}
