package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import io.github.tlisd.io.internal.photo.ImageDecoder;
import io.github.tlisd.io.internal.photo.Picture;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * One run of a decoder from a key picture. A decoder patches up damage and goes on, so the frames
 * that it touched, and those that were built on them, are left out.
 */
final class DecodingPass implements AutoCloseable {
  private record Output(int picture, int number, Picture content) {}

  private final PacketMap index;
  private final int[] wanted;
  private final int start;
  private final AVCodecContext decoder;
  private final FrameConverter converter;
  private final AVFrame decoded = av_frame_alloc();

  private final List<Output> outputs = new ArrayList<>();
  private final NavigableSet<Integer> damaged = new TreeSet<>();

  /** For each key picture that came out, its frame's number. */
  private final Map<Integer, Integer> keyNumbers = new HashMap<>();

  /** Key pictures that only begin to refresh the view, as with intra refresh. */
  private final Set<Integer> gradual = new HashSet<>();

  private int number = -1;
  private boolean countIsSure;

  private DecodingPass(AVCodecParameters codec, PacketMap index, int start, int[] wanted, int size)
      throws IOException {
    this.index = index;
    this.start = start;
    this.wanted = wanted;
    decoder = decoder(codec);
    converter = new FrameConverter(codec, size);
  }

  /** The sound ones of the wanted frames, by number. */
  static SortedMap<Integer, Picture> run(PacketRun packets, int start, int[] wanted, int size)
      throws IOException {
    try (var pass = new DecodingPass(packets.codec(), packets.map(), start, wanted, size)) {
      pass.decode(packets);
      SortedMap<Integer, Picture> sound = new TreeMap<>();
      pass.outputs.stream()
          .filter(pass::isSound)
          .forEach(output -> sound.put(output.number, output.content));
      return sound;
    }
  }

  private void decode(PacketRun packets) throws IOException {
    int picture = start;
    while (number < wanted[wanted.length - 1]) {
      AVPacket packet = packets.next();
      if (packet == null) {
        break;
      }
      picture = packets.current().picture();
      // The timestamp passes through the decoder, and so tells which picture a frame came from.
      packet.pts(picture).dts(AV_NOPTS_VALUE);
      if (avcodec_send_packet(decoder, packet) < 0 || packets.current().broken()) {
        damaged.add(picture);
      }
      receive(picture);
    }
    // Frames that are still held back may be the damaged ones that others were built on.
    avcodec_send_packet(decoder, null);
    receive(picture);
  }

  private void receive(int lastSent) throws IOException {
    int errors = 0;
    // A decoder reports one error for each picture that it holds, and holds at most 16.
    while (errors <= 16) {
      int status = avcodec_receive_frame(decoder, decoded);
      if (status == AVERROR_EOF || status == AVERROR_EAGAIN()) {
        return;
      }
      if (status < 0) {
        damaged.add(lastSent);
        errors++;
      } else {
        take(decoded.pts() < start || decoded.pts() > lastSent ? lastSent : (int) decoded.pts());
      }
    }
  }

  private void take(int picture) throws IOException {
    int key = index.keyAtOrBefore(picture);
    if (index.knowsOrder()) {
      number = index.numberOf(picture);
    } else if (decoder.has_b_frames() == 0) {
      number = picture;
    } else {
      // All pictures before a key picture are shown before it, which sets the count right again.
      countIsSure |= start == 0 || (number >= 0 && key > number);
      number = Math.max(number + 1, key);
    }
    if (picture == key) {
      keyNumbers.put(key, number);
      if (decoded.pict_type() != AV_PICTURE_TYPE_I) {
        gradual.add(key);
      }
    }
    if (decoded.decode_error_flags() != 0
        || (decoded.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0) {
      damaged.add(picture);
    } else if (Arrays.binarySearch(wanted, number) >= 0 && isNumberSure(key)) {
      outputs.add(new Output(picture, number, converter.convert(decoded, number)));
    }
  }

  /** A count is off once a picture since the key one has been lost. */
  private boolean isNumberSure(int key) {
    return index.knowsOrder()
        || decoder.has_b_frames() == 0
        || (countIsSure && damaged.subSet(key, index.keyAfter(key)).isEmpty());
  }

  private boolean isSound(Output output) {
    Integer damage = damaged.floor(output.picture);
    if (damage == null) {
      return true;
    }
    int key = index.keyAfter(damage);
    key = gradual.contains(key) ? index.keyAfter(key) : key;
    return output.picture >= key && output.number >= keyNumbers.getOrDefault(key, 0);
  }

  private static AVCodecContext decoder(AVCodecParameters parameters) throws IOException {
    AVCodec codec = avcodec_find_decoder(parameters.codec_id());
    AVCodecContext decoder = avcodec_alloc_context3(codec);
    avcodec_parameters_to_context(decoder, parameters);
    // With more threads, what a decoder reports of damage depends on their number.
    decoder.thread_count(1).max_pixels(ImageDecoder.MOST_FRAME_PIXELS);
    // These two never mark a frame as patched up, and report damage only if told to give up.
    if (parameters.codec_id() == AV_CODEC_ID_MJPEG || parameters.codec_id() == AV_CODEC_ID_HEVC) {
      decoder.err_recognition(AV_EF_EXPLODE);
    }
    if (codec == null || avcodec_open2(decoder, codec, (AVDictionary) null) < 0) {
      avcodec_free_context(decoder);
      throw new IOException(
          "its codec, "
              + avcodec_get_name(parameters.codec_id()).getString()
              + ", is not read; convert it to H.264");
    }
    return decoder;
  }

  @Override
  public void close() {
    converter.close();
    av_frame_free(decoded);
    avcodec_free_context(decoder);
  }
}
