package io.github.tlisd.io;

import io.github.tlisd.core.Mask;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.results.ImageEncoder;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Locale;

/** Writes masks and pictures. A file appears whole or not at all. */
public final class Images {
  private Images() {}

  /** Writes an 8-bit grey PNG of 0 and 255. */
  public static void write(Mask mask, Path file) {
    AtomicFiles.write(file, ImageEncoder.png(mask));
  }

  /** Writes a JPEG if the name ends in .jpg or .jpeg, and otherwise a PNG. */
  public static void write(BufferedImage image, Path file) {
    boolean jpeg = file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.jpe?g");
    AtomicFiles.write(file, jpeg ? ImageEncoder.jpeg(image) : ImageEncoder.png(image));
  }

  /** Reads a picture as a mask of its pixels brighter than mid grey. */
  public static Mask readMask(Path file) {
    return Mask.of(Frames.readPhoto(file, Integer.MAX_VALUE).toImage());
  }
}
