package io.github.tlisd.core;

import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Require;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A set of pixels of a picture. Immutable. */
public final class Mask implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int width;
  private final int height;
  private final BitSet bits;

  private Mask(int width, int height, BitSet bits) {
    this.width = Require.atLeast("width", width, 1);
    this.height = Require.atLeast("height", height, 1);
    this.bits = bits;
  }

  /** A mask with no pixel. */
  public static Mask empty(int width, int height) {
    return new Mask(width, height, new BitSet());
  }

  /** The pixels whose index, y × width + x, passes the test. */
  public static Mask where(int width, int height, IntPredicate test) {
    long[] words = new long[(Math.multiplyExact(width, height) + 63) / 64];
    for (int i = 0; i < width * height; i++) {
      if (test.test(i)) {
        words[i >> 6] |= 1L << i;
      }
    }
    return new Mask(width, height, BitSet.valueOf(words));
  }

  /** The pixels of an image that are brighter than mid grey. */
  public static Mask of(BufferedImage image) {
    int[] rgb = Pixels.shrink(image, image.getWidth(), image.getHeight());
    return where(image.getWidth(), image.getHeight(), i -> Pixels.luma(rgb[i]) > 127);
  }

  /** This mask with a rectangle added; what lies outside the picture is cut off. */
  public Mask withRectangle(int x, int y, int columns, int rows) {
    var more = (BitSet) bits.clone();
    int left = Math.max(x, 0);
    int right = Math.min(x + columns, width);
    for (int row = Math.max(y, 0); row < Math.min(y + rows, height) && left < right; row++) {
      more.set(row * width + left, row * width + right);
    }
    return new Mask(width, height, more);
  }

  /** The width of the picture. */
  public int width() {
    return width;
  }

  /** The height of the picture. */
  public int height() {
    return height;
  }

  /** Whether that pixel is in the mask. */
  public boolean get(int x, int y) {
    return bits.get(Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width));
  }

  /** The number of pixels in the mask. */
  public int area() {
    return bits.cardinality();
  }

  /** Whether it has no pixel. */
  public boolean isEmpty() {
    return bits.isEmpty();
  }

  /** The mask at another size: bilinear, cut at one half, so that outlines do not become steps. */
  public Mask resized(int newWidth, int newHeight) {
    if (newWidth == width && newHeight == height) {
      return this;
    }
    var result = new Mask(newWidth, newHeight, new BitSet());
    double across = (double) width / newWidth;
    for (int y = 0; y < newHeight; y++) {
      double row = Math.max(0, Math.min(height - 1, (y + 0.5) * height / newHeight - 0.5));
      int upper = (int) row;
      int lower = Math.min(upper + 1, height - 1);
      int first = bits.nextSetBit(upper * width);
      if (first < 0 || first >= (lower + 1) * width) {
        continue;
      }
      for (int x = 0; x < newWidth; x++) {
        double column = Math.max(0, Math.min(width - 1, (x + 0.5) * across - 0.5));
        if (along(upper, column) * (1 - row + upper) + along(lower, column) * (row - upper)
            >= 0.5) {
          result.bits.set(y * newWidth + x);
        }
      }
    }
    return result;
  }

  private double along(int y, double column) {
    int left = (int) column;
    return (bits.get(y * width + left) ? 1 - column + left : 0)
        + (column > left && bits.get(y * width + left + 1) ? column - left : 0);
  }

  /** An 8-bit grey image: 255 in the mask, 0 elsewhere. */
  public BufferedImage toImage() {
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    byte[] levels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int start = bits.nextSetBit(0);
    while (start >= 0) {
      int end = bits.nextClearBit(start);
      Arrays.fill(levels, start, end, (byte) 255);
      start = bits.nextSetBit(end);
    }
    return image;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mask that
        && width == that.width
        && height == that.height
        && bits.equals(that.bits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(width, height, bits);
  }

  @Override
  public String toString() {
    return "Mask[" + width + "x" + height + ", " + area() + " pixels set]";
  }
}
