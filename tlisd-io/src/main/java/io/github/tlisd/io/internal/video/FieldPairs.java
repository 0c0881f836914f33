package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PICTURE_STRUCTURE_BOTTOM_FIELD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PICTURE_STRUCTURE_FRAME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PICTURE_STRUCTURE_TOP_FIELD;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Camcorders code the two fields of an interlaced H.264 frame as two packets. */
final class FieldPairs implements AutoCloseable {
  private final @Nullable AVCodecParserContext parser;
  private final AVCodecContext context = avcodec_alloc_context3(null);
  private final PointerPointer<BytePointer> output = new PointerPointer<>(1L);
  private final IntPointer outputSize = new IntPointer(1L);
  private int waiting = AV_PICTURE_STRUCTURE_FRAME;

  FieldPairs(AVCodecParameters codec) {
    boolean possible =
        codec.codec_id() == AV_CODEC_ID_H264 && codec.field_order() != AV_FIELD_PROGRESSIVE;
    parser =
        possible
            ? av_parser_init(AV_CODEC_ID_H264)
                .flags(AVCodecParserContext.PARSER_FLAG_COMPLETE_FRAMES)
            : null;
    avcodec_parameters_to_context(context, codec);
  }

  /** Whether this packet is the second field of the one before it. */
  boolean completes(AVPacket packet) {
    if (parser == null) {
      return false;
    }
    av_parser_parse2(parser, context, output, outputSize, packet.data(), packet.size(), 0, 0, 0);
    int structure = parser.picture_structure();
    boolean second = isField(waiting) && isField(structure) && structure != waiting;
    waiting = second ? AV_PICTURE_STRUCTURE_FRAME : structure;
    return second;
  }

  private static boolean isField(int structure) {
    return structure == AV_PICTURE_STRUCTURE_TOP_FIELD
        || structure == AV_PICTURE_STRUCTURE_BOTTOM_FIELD;
  }

  @Override
  public void close() {
    av_parser_close(parser);
    avcodec_free_context(context);
    output.close();
    outputSize.close();
  }
}
