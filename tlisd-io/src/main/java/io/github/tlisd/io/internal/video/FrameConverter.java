package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGB32;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCachedContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCoefficients;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;
import static org.bytedeco.ffmpeg.global.swscale.sws_setColorspaceDetails;

import io.github.tlisd.core.Frame;
import io.github.tlisd.io.internal.photo.Exif;
import io.github.tlisd.io.internal.photo.Picture;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferUShort;
import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/** From a decoder's frames to upright pictures of the working size. */
final class FrameConverter implements AutoCloseable {
  private final Dimension full;
  private final int width;
  private final int height;
  private final Exif turn;
  private @Nullable SwsContext scaler;

  FrameConverter(AVCodecParameters codec, int size) {
    full = new Dimension(codec.width(), codec.height());
    double scale = Math.min(1, (double) size / Math.max(full.width, full.height));
    width = Math.max(1, (int) Math.round(full.width * scale));
    height = Math.max(1, (int) Math.round(full.height * scale));
    turn = new Exif(orientation(codec), null);
  }

  /** The container's rotation as an EXIF orientation. */
  static int orientation(AVCodecParameters codec) {
    AVPacketSideData matrix =
        av_packet_side_data_get(
            codec.coded_side_data(), codec.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    double anticlockwise =
        matrix == null ? 0 : av_display_rotation_get(new IntPointer(matrix.data()));
    return new int[] {1, 8, 3, 6}[Math.floorMod(Math.round(anticlockwise / 90), 4)];
  }

  Picture convert(AVFrame decoded, int number) throws IOException {
    AVPixFmtDescriptor layout = av_pix_fmt_desc_get(decoded.format());
    // Thermal cameras record so.
    boolean deep =
        layout != null && layout.nb_components() == 1 && layout.comp(0).depth() > Byte.SIZE;
    int format = deep ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_RGB32;
    scaler =
        sws_getCachedContext(
            scaler,
            decoded.width(),
            decoded.height(),
            decoded.format(),
            width,
            height,
            format,
            SWS_AREA | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT,
            null,
            null,
            (DoublePointer) null);
    AVFrame converted = av_frame_alloc().format(format).width(width).height(height);
    try {
      if (scaler == null || av_frame_get_buffer(converted, 0) < 0) {
        throw new IOException("its pixel format is not read; convert it to H.264");
      }
      if (!deep) {
        useColoursOf(decoded, layout != null && layout.nb_components() < 3);
      }
      sws_scale(
          scaler,
          decoded.data(),
          decoded.linesize(),
          0,
          decoded.height(),
          converted.data(),
          converted.linesize());
      String name = Integer.toString(number);
      return deep
          ? Picture.of(name, grey(converted), Integer.MAX_VALUE, full, turn)
          : Picture.of(
              Frame.of(name, width, height, rgb(converted)).withPhotoSize(full.width, full.height),
              turn);
    } finally {
      av_frame_free(converted);
    }
  }

  /** The scaler would take every video for BT.601 with black at 16. */
  private void useColoursOf(AVFrame decoded, boolean grey) {
    int unchanged = 1 << 16;
    IntPointer matrix = sws_getCoefficients(decoded.colorspace());
    boolean fullRange =
        decoded.color_range() == AVCOL_RANGE_UNSPECIFIED
            ? grey
            : decoded.color_range() == AVCOL_RANGE_JPEG;
    sws_setColorspaceDetails(scaler, matrix, fullRange ? 1 : 0, matrix, 1, 0, unchanged, unchanged);
  }

  private int[] rgb(AVFrame converted) {
    int[] rgb = new int[width * height];
    var rows = new IntPointer(converted.data(0));
    for (int y = 0; y < height; y++) {
      rows.position((long) y * converted.linesize(0) / Integer.BYTES).get(rgb, y * width, width);
    }
    return rgb;
  }

  private BufferedImage grey(AVFrame converted) {
    var image = new BufferedImage(width, height, BufferedImage.TYPE_USHORT_GRAY);
    short[] samples = ((DataBufferUShort) image.getRaster().getDataBuffer()).getData();
    var rows = new ShortPointer(converted.data(0));
    for (int y = 0; y < height; y++) {
      rows.position((long) y * converted.linesize(0) / Short.BYTES).get(samples, y * width, width);
    }
    return image;
  }

  @Override
  public void close() {
    sws_freeContext(scaler);
  }
}
