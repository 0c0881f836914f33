package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** Tells which packets give a frame, without decoding any. It must see them all, in order. */
final class PacketRoles implements AutoCloseable {
  private static final int VP8_NOT_KEY = 0x01;
  private static final int VP8_SHOWN = 0x10;

  private final int codec;
  private final FieldPairs fields;
  private final Mpeg4Planes planes = new Mpeg4Planes();

  PacketRoles(AVCodecParameters parameters) {
    codec = parameters.codec_id();
    fields = new FieldPairs(parameters);
  }

  PacketRole of(AVPacket packet) {
    PacketRole flagged =
        (packet.flags() & AV_PKT_FLAG_KEY) != 0 ? PacketRole.KEY_PICTURE : PacketRole.PICTURE;
    if (codec == AV_CODEC_ID_MPEG4) {
      return planes.roleOf(packet, flagged);
    }
    boolean hidden =
        codec == AV_CODEC_ID_VP8
            && (packet.data().get() & (VP8_NOT_KEY | VP8_SHOWN)) == VP8_NOT_KEY;
    return hidden || fields.completes(packet) ? PacketRole.NOT_SHOWN : flagged;
  }

  /** Whether the packets show that frames are reordered, whatever their timestamps say. */
  boolean showReordering() {
    return planes.isReordered();
  }

  @Override
  public void close() {
    fields.close();
  }
}
