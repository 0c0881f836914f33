package io.github.tlisd.core;

import io.github.tlisd.core.internal.Holder;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Require;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One picture as 8-bit sRGB pixels, row by row. It may have been shrunk to a working size; it then
 * remembers the photo's own size, in which masks and boxes come back. Immutable.
 */
public final class Frame extends Holder<int[]> {

  private final String name;
  private final int width;
  private final int height;
  private final int[] rgb;
  private final int photoWidth;
  private final int photoHeight;
  private final @Nullable LocalDateTime time;

  private Frame(
      String name,
      int width,
      int height,
      int[] rgb,
      int photoWidth,
      int photoHeight,
      @Nullable LocalDateTime time) {
    this.name = Objects.requireNonNull(name);
    this.width = width;
    this.height = height;
    this.rgb = rgb;
    this.photoWidth = photoWidth;
    this.photoHeight = photoHeight;
    this.time = time;
  }

  /** A frame of an image of any type, at its full size. Alpha is ignored. */
  public static Frame of(String name, BufferedImage image) {
    return of(name, image, Integer.MAX_VALUE);
  }

  /** A frame of an image, shrunk by area averaging until no side is longer than {@code size}. */
  public static Frame of(String name, BufferedImage image, int size) {
    Dimension working =
        Pixels.within(
            new Dimension(image.getWidth(), image.getHeight()), Require.atLeast("size", size, 1));
    int width = working.width;
    int height = working.height;
    return new Frame(
        name,
        width,
        height,
        Pixels.shrink(image, width, height),
        image.getWidth(),
        image.getHeight(),
        null);
  }

  /** A frame of a copy of those 0xRRGGBB pixels. */
  public static Frame of(String name, int width, int height, int[] rgb) {
    Require.that(
        width > 0 && height > 0 && rgb.length == (long) width * height,
        "%s: %d pixels do not make a frame of %dx%d",
        name,
        rgb.length,
        width,
        height);
    return new Frame(name, width, height, rgb.clone(), width, height, null);
  }

  /** The same pixels, standing for a photo of that size. */
  public Frame withPhotoSize(int fullWidth, int fullHeight) {
    return new Frame(
        name,
        width,
        height,
        rgb,
        Require.atLeast("width", fullWidth, 1),
        Require.atLeast("height", fullHeight, 1),
        time);
  }

  /** The same frame with the time at which it was taken. */
  public Frame withTime(@Nullable LocalDateTime taken) {
    return new Frame(name, width, height, rgb, photoWidth, photoHeight, taken);
  }

  /** Its name, usually the file's. */
  public String name() {
    return name;
  }

  /** The working width. */
  public int width() {
    return width;
  }

  /** The working height. */
  public int height() {
    return height;
  }

  /** The width of the photo, upright. */
  public int photoWidth() {
    return photoWidth;
  }

  /** The height of the photo, upright. */
  public int photoHeight() {
    return photoHeight;
  }

  /** When it was taken, by the camera's clock. */
  public Optional<LocalDateTime> time() {
    return Optional.ofNullable(time);
  }

  /** A copy of the pixels as 0xRRGGBB; the top byte means nothing. */
  public int[] rgb() {
    return rgb.clone();
  }

  /** A copy as an image of the working size. */
  public BufferedImage toImage() {
    return Pixels.image(rgb.clone(), width, height);
  }

  /**
   * For the library alone.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods take @hidden
  protected int[] contents() {
    return rgb;
  }

  @Override
  public String toString() {
    return "Frame[" + name + ", " + width + "x" + height + "]";
  }
}
