package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.JavaCpp;
import io.github.tlisd.core.internal.Pixels;
import java.awt.Dimension;
import java.util.Optional;
import org.bytedeco.leptonica.PIX;
import org.bytedeco.leptonica.global.leptonica;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes a large JPEG at a half, a quarter or an eighth of its size, through Leptonica's libjpeg,
 * which gives the means of those blocks three times as fast as ImageIO gives their pixels. Anything
 * unusual is left to {@link ImageDecoder}.
 */
final class ReducedJpeg {
  private static final Logger LOG = LoggerFactory.getLogger(ReducedJpeg.class);
  private static final int MOST_REDUCTION = 8;

  /** Larger pictures must pass the limits of {@link ImageDecoder}. */
  private static final int MOST_PIXELS = 25_000_000;

  private static final class Natives {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        JavaCpp.start();
        leptonica.setMsgSeverity(leptonica.L_SEVERITY_NONE);
        return true;
      } catch (LinkageError e) {
        LOG.debug("Leptonica cannot be loaded, so photos are decoded at their full size", e);
        return false;
      }
    }
  }

  private ReducedJpeg() {}

  static boolean suits(JpegLayout layout, int size) {
    Dimension photo = layout.dimension();
    return layout.plain()
        && reduction(photo, size) > 1
        && (long) photo.width * photo.height <= MOST_PIXELS
        && Natives.LOADED;
  }

  /** The frame as it is stored, unless libjpeg finds fault with the file. */
  static Optional<Frame> read(String name, byte[] bytes, Dimension photo, int size) {
    int[] warnings = new int[1];
    PIX picture =
        leptonica.pixReadMemJpeg(bytes, bytes.length, 0, reduction(photo, size), warnings, 0);
    if (picture == null) {
      return Optional.empty();
    }
    try {
      if (warnings[0] > 0) {
        return Optional.empty();
      }
      Dimension working = Pixels.within(photo, size);
      int[] rgb = Pixels.shrink(rgb(picture), reduction(photo, size), photo, working);
      return Optional.of(
          Frame.of(name, working.width, working.height, rgb)
              .withPhotoSize(photo.width, photo.height));
    } finally {
      leptonica.pixDestroy(picture);
    }
  }

  private static int reduction(Dimension photo, int size) {
    return Math.min(
        MOST_REDUCTION, Integer.highestOneBit(Math.max(photo.width, photo.height) / size));
  }

  /** Leptonica fills each word from its top byte: with red, green and blue, or with four greys. */
  private static int[] rgb(PIX picture) {
    int width = picture.w();
    int stride = picture.wpl();
    int[] words = new int[stride * picture.h()];
    picture.data().get(words);
    if (picture.d() == Integer.SIZE) {
      for (int i = 0; i < words.length; i++) {
        words[i] >>>= 8;
      }
      return words;
    }
    int[] rgb = new int[width * picture.h()];
    for (int y = 0; y < rgb.length / width; y++) {
      for (int x = 0; x < width; x++) {
        rgb[y * width + x] = 0x010101 * ((words[y * stride + x / 4] >>> (24 - 8 * (x % 4))) & 255);
      }
    }
    return rgb;
  }
}
