package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.internal.JavaCpp;
import java.util.Optional;
import org.bytedeco.leptonica.PIX;
import org.bytedeco.leptonica.global.leptonica;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leptonica's libjpeg, which gives the means of a JPEG's blocks three times as fast as ImageIO
 * gives their pixels. On Windows it reads them through a temporary file.
 */
final class Leptonica {
  private static final Logger LOG = LoggerFactory.getLogger(Leptonica.class);

  private static final class Natives {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        JavaCpp.alone(() -> leptonica.setMsgSeverity(leptonica.L_SEVERITY_NONE));
        return true;
      } catch (LinkageError e) {
        LOG.debug("Leptonica cannot be loaded, so photos are decoded at their full size", e);
        return false;
      }
    }
  }

  private Leptonica() {}

  static boolean isLoaded() {
    return Natives.LOADED;
  }

  /** For blocks of 1, 2, 4 or 8 pixels, unless libjpeg finds fault with the file. */
  static Optional<int[]> blockMeans(byte[] jpeg, int block) {
    int[] warnings = new int[1];
    PIX picture = leptonica.pixReadMemJpeg(jpeg, jpeg.length, 0, block, warnings, 0);
    if (picture == null) {
      return Optional.empty();
    }
    try {
      return warnings[0] > 0 ? Optional.empty() : Optional.of(rgb(picture));
    } finally {
      leptonica.pixDestroy(picture);
    }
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
