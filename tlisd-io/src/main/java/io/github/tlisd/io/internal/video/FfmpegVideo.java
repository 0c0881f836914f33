package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGB32;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCachedContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.io.internal.photo.Exif;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;

/** Decodes chosen frames of a video. An index of its packets gives each frame its exact number. */
final class FfmpegVideo implements AutoCloseable {
  private final SeekableByteChannel channel;
  private final Videos.Info info;
  private final Exif turn;
  private final AVFrame decoded = av_frame_alloc();
  private @Nullable SwsContext scaler;

  /** The frames' timestamps in rising order; empty if any lacks one, as in some AVI files. */
  private final long[] stamps;

  /** For each key frame's timestamp, the number of packets before it. */
  private final TreeMap<Long, Integer> keyFrames = new TreeMap<>();

  private FfmpegVideo(SeekableByteChannel channel, FfmpegInput input) throws IOException {
    this.channel = channel;
    AVCodecParameters codec = input.stream().codecpar();
    if ((long) codec.width() * codec.height() > PhotoDecoder.MOST_PIXELS
        || codec.width() <= 0
        || codec.height() <= 0) {
      throw new IOException(
          "it claims frames of "
              + codec.width()
              + "x"
              + codec.height()
              + " pixels; copy it again, or shrink it");
    }
    List<Long> found = new ArrayList<>();
    int packets = 0;
    for (AVPacket packet = input.next(); packet != null; packet = input.next()) {
      if ((packet.flags() & AV_PKT_FLAG_KEY) != 0) {
        keyFrames.put(packet.pts(), packets);
      }
      if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
        found.add(packet.pts());
      }
      packets++;
    }
    if (found.isEmpty()) {
      throw new IOException("the video has no frame; copy it from the card again");
    }
    long[] sorted = found.stream().mapToLong(Long::longValue).sorted().distinct().toArray();
    stamps = sorted.length < found.size() || sorted[0] == AV_NOPTS_VALUE ? new long[0] : sorted;
    turn = new Exif(orientation(codec), null);
    double rate = av_q2d(input.stream().avg_frame_rate());
    // An AVI's count includes empty placeholder frames, so the last timestamp is what it reached.
    long reached =
        Math.max(
            packets,
            av_q2d(input.stream().time_base()) * rate > 0.99 ? sorted[sorted.length - 1] + 1 : 0);
    int lost = (int) Math.max(0, input.stream().nb_frames() - reached);
    boolean swapped = turn.orientation() >= 5;
    info =
        new Videos.Info(
            found.size(),
            found.size() + lost,
            rate > 0 ? rate : 1,
            swapped ? codec.height() : codec.width(),
            swapped ? codec.width() : codec.height());
  }

  static FfmpegVideo open(SeekableByteChannel channel) throws IOException {
    try (var input = new FfmpegInput(channel)) {
      return new FfmpegVideo(channel, input);
    }
  }

  Videos.Info info() {
    return info;
  }

  List<Frame> read(int[] numbers, int size) throws IOException {
    List<Frame> frames = new ArrayList<>();
    Map.Entry<Long, Integer> key =
        numbers[0] < stamps.length ? keyFrames.floorEntry(stamps[numbers[0]]) : null;
    try (var input = new FfmpegInput(channel)) {
      AVCodecContext decoder = decoder(input.stream().codecpar());
      try {
        for (int skipped = 0; key != null && skipped < key.getValue(); skipped++) {
          input.next();
        }
        int counted = 0;
        int number = -1;
        boolean ended = false;
        while (!ended && number < numbers[numbers.length - 1]) {
          AVPacket packet = input.next();
          ended = packet == null;
          avcodec_send_packet(decoder, packet);
          while (avcodec_receive_frame(decoder, decoded) >= 0) {
            number = stamps.length > 0 ? Arrays.binarySearch(stamps, decoded.pts()) : counted++;
            if (Arrays.binarySearch(numbers, number) >= 0) {
              frames.add(turn.upright(convert(number, size)));
            }
          }
        }
      } finally {
        avcodec_free_context(decoder);
      }
    }
    return frames;
  }

  private static AVCodecContext decoder(AVCodecParameters parameters) throws IOException {
    AVCodec codec = avcodec_find_decoder(parameters.codec_id());
    AVCodecContext decoder = avcodec_alloc_context3(codec);
    avcodec_parameters_to_context(decoder, parameters);
    decoder.thread_count(Parallel.threads());
    if (codec == null || avcodec_open2(decoder, codec, (AVDictionary) null) < 0) {
      avcodec_free_context(decoder);
      throw new IOException("its codec is not supported; convert it to H.264");
    }
    return decoder;
  }

  private Frame convert(int number, int size) throws IOException {
    boolean swapped = turn.orientation() >= 5;
    int fullWidth = swapped ? info.height() : info.width();
    int fullHeight = swapped ? info.width() : info.height();
    double scale = Math.min(1, (double) size / Math.max(fullWidth, fullHeight));
    int width = Math.max(1, (int) Math.round(fullWidth * scale));
    int height = Math.max(1, (int) Math.round(fullHeight * scale));
    scaler =
        sws_getCachedContext(
            scaler,
            decoded.width(),
            decoded.height(),
            decoded.format(),
            width,
            height,
            AV_PIX_FMT_RGB32,
            SWS_AREA | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT,
            null,
            null,
            (DoublePointer) null);
    AVFrame converted = av_frame_alloc().format(AV_PIX_FMT_RGB32).width(width).height(height);
    try {
      if (scaler == null || av_frame_get_buffer(converted, 0) < 0) {
        throw new IOException("its pixel format is not supported; convert it to H.264");
      }
      sws_scale(
          scaler,
          decoded.data(),
          decoded.linesize(),
          0,
          decoded.height(),
          converted.data(),
          converted.linesize());
      int[] rgb = new int[width * height];
      var rows = new IntPointer(converted.data(0));
      for (int y = 0; y < height; y++) {
        rows.position((long) y * converted.linesize(0) / Integer.BYTES).get(rgb, y * width, width);
      }
      return Frame.of(Integer.toString(number), width, height, rgb)
          .withPhotoSize(fullWidth, fullHeight);
    } finally {
      av_frame_free(converted);
    }
  }

  /** The container's rotation as an EXIF orientation. */
  private static int orientation(AVCodecParameters codec) {
    AVPacketSideData matrix =
        av_packet_side_data_get(
            codec.coded_side_data(), codec.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    double anticlockwise =
        matrix == null ? 0 : av_display_rotation_get(new IntPointer(matrix.data()));
    return new int[] {1, 8, 3, 6}[Math.floorMod(Math.round(anticlockwise / 90), 4)];
  }

  @Override
  public void close() {
    av_frame_free(decoded);
    sws_freeContext(scaler);
  }
}
