package io.github.tlisd.core;

import io.github.tlisd.core.internal.Holder;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Require;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of pixels of a picture. Immutable. */
public final class Mask extends Holder<BitSet> implements Serializable {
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
    double[] columns = new double[newWidth];
    Arrays.setAll(columns, x -> source(x, width, newWidth));
    // The new pixels from firsts[c] up to firsts[c + 1] lie between the old columns c and c + 1.
    int[] firsts = new int[width + 1];
    Arrays.stream(columns).forEach(column -> firsts[(int) column + 1]++);
    for (int c = 0; c < width; c++) {
      firsts[c + 1] += firsts[c];
    }
    List<BitSet> rows = IntStream.range(0, height).mapToObj(this::row).toList();
    // From the last row, so that the bits are allocated once.
    for (int y = newHeight - 1; y >= 0; y--) {
      double row = source(y, height, newHeight);
      BitSet lower = rows.get(Math.min((int) row + 1, height - 1));
      result.blendRow(y, rows.get((int) row), lower, row - (int) row, columns, firsts);
    }
    return result;
  }

  private static double source(int index, int from, int to) {
    return Math.max(0, Math.min(from - 1, (index + 0.5) * from / to - 0.5));
  }

  private BitSet row(int y) {
    return bits.get(y * width, (y + 1) * width);
  }

  /** Sets row y from two old rows, looking only where one of them has a pixel. */
  private void blendRow(
      int y, BitSet upper, BitSet lower, double down, double[] columns, int[] firsts) {
    var either = (BitSet) upper.clone();
    either.or(lower);
    for (int start = either.nextSetBit(0);
        start >= 0;
        start = either.nextSetBit(either.nextClearBit(start))) {
      int end = either.nextClearBit(start);
      for (int c = Math.max(0, start - 1); c < end; c++) {
        double left = (upper.get(c) ? 1 - down : 0) + (lower.get(c) ? down : 0);
        double right = (upper.get(c + 1) ? 1 - down : 0) + (lower.get(c + 1) ? down : 0);
        if (Math.min(left, right) >= 0.5) {
          // So it goes on while both rows are set.
          int last = Math.max(c, Math.min(upper.nextClearBit(c), lower.nextClearBit(c)) - 2);
          bits.set(y * width + firsts[c], y * width + firsts[last + 1]);
          c = last;
          continue;
        }
        for (int x = firsts[c]; x < firsts[c + 1]; x++) {
          if (left + (columns[x] - c) * (right - left) >= 0.5) {
            bits.set(y * width + x);
          }
        }
      }
    }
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

  /**
   * For the library alone.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods take @hidden
  protected BitSet contents() {
    return bits;
  }

  @Override
  public String toString() {
    return "Mask[" + width + "x" + height + ", " + area() + " pixels set]";
  }
}
