package io.github.tlisd.core.internal;

import java.awt.Dimension;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Between images of any type and plain 0xRRGGBB arrays. */
public final class Pixels {
  /** The weights under one new pixel add up to at most this, so that their sums cannot overflow. */
  private static final int MOST_WEIGHT = 8192;

  private static final DirectColorModel RGB = new DirectColorModel(24, 0xff0000, 0xff00, 0xff);

  private Pixels() {}

  public static int red(int rgb) {
    return (rgb >> 16) & 255;
  }

  public static int green(int rgb) {
    return (rgb >> 8) & 255;
  }

  public static int blue(int rgb) {
    return rgb & 255;
  }

  /** Rec. 601 luma in 256ths of a level. */
  public static int fineLuma(int rgb) {
    // One product weighs red by 77 and blue by 29, and adds them in its upper half.
    return (((rgb & 0xff00ff) * ((29 << 16) + 77)) >>> 16) + 150 * green(rgb);
  }

  public static int luma(int rgb) {
    return (fineLuma(rgb) + 128) >> 8;
  }

  /** Rounds and clips three levels into one pixel. */
  public static int pack(double red, double green, double blue) {
    return level(red) << 16 | level(green) << 8 | level(blue);
  }

  private static int level(double value) {
    return Math.max(0, Math.min(255, (int) (value + 0.5)));
  }

  /** An image that holds that array itself. */
  public static BufferedImage image(int[] rgb, int width, int height) {
    var data = new DataBufferInt(rgb, rgb.length);
    WritableRaster raster =
        Raster.createPackedRaster(data, width, height, width, RGB.getMasks(), null);
    return new BufferedImage(RGB, raster, false, null);
  }

  /** A copy of an RGB image in bytes of blue, green and red, which callers may read directly. */
  public static BufferedImage inBgrBytes(BufferedImage image) {
    var copy = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
    copy.getRaster().setRect(image.getRaster());
    return copy;
  }

  /** That size, shrunk until no side is longer than the given one. */
  public static Dimension within(Dimension full, int side) {
    double scale = Math.min(1, (double) side / Math.max(full.width, full.height));
    return new Dimension(
        Math.max(1, (int) Math.round(full.width * scale)),
        Math.max(1, (int) Math.round(full.height * scale)));
  }

  /** The image at that size or smaller, each pixel the mean of the area it covers. */
  public static int[] shrink(BufferedImage image, int width, int height) {
    int[] row = new int[image.getWidth()];
    return shrink(
        rowReader(image, row),
        row,
        spans(row.length, 1, width),
        spans(image.getHeight(), 1, height));
  }

  /**
   * The same for packed pixels, each the mean of a block of that side in a picture of the full
   * size. Where the blocks are the new pixels, that array itself is the result.
   */
  public static int[] shrink(int[] rgb, int block, Dimension full, Dimension size) {
    if (size.width * block == full.width && size.height * block == full.height) {
      return rgb;
    }
    int[] row = new int[Parallel.pieces(full.width, block)];
    return shrink(
        y -> System.arraycopy(rgb, y * row.length, row, 0, row.length),
        row,
        spans(full.width, block, size.width),
        spans(full.height, block, size.height));
  }

  /** The mean of each block of that side; the last of a row or column may be smaller. */
  public static int[] blockMeans(BufferedImage image, int block) {
    int[] row = new int[image.getWidth()];
    return shrink(
        rowReader(image, row), row, blocks(row.length, block), blocks(image.getHeight(), block));
  }

  private static Span[] blocks(int length, int block) {
    return IntStream.iterate(0, first -> first < length, first -> first + block)
        .mapToObj(
            first -> {
              int[] weights = new int[Math.min(block, length - first)];
              Arrays.fill(weights, 1);
              return new Span(first, weights, weights.length);
            })
        .toArray(Span[]::new);
  }

  private static int[] shrink(IntConsumer reader, int[] row, Span[] across, Span[] down) {
    int width = across.length;
    int height = down.length;
    int[] result = new int[width * height];
    if (Stream.of(across, down).flatMap(Arrays::stream).allMatch(span -> span.weights.length == 1)
        && width == row.length) {
      for (int y = 0; y < height; y++) {
        reader.accept(down[y].first);
        System.arraycopy(row, 0, result, y * width, width);
      }
      return result;
    }
    int[][] columnSums = new int[3][row.length];
    for (int y = 0; y < height; y++) {
      for (int[] sums : columnSums) {
        Arrays.fill(sums, 0);
      }
      for (int k = 0; k < down[y].weights.length; k++) {
        reader.accept(down[y].first + k);
        for (int colour = 0; colour < 3; colour++) {
          addRow(row, 16 - 8 * colour, down[y].weights[k], columnSums[colour]);
        }
      }
      putMeans(columnSums, across, down[y].total, result, y * width);
    }
    return result;
  }

  private static void addRow(int[] row, int shift, int weight, int[] sums) {
    for (int x = 0; x < row.length; x++) {
      sums[x] += weight * ((row[x] >> shift) & 255);
    }
  }

  private static void putMeans(
      int[][] columnSums, Span[] spans, int rowTotal, int[] result, int at) {
    for (int x = 0; x < spans.length; x++) {
      Span span = spans[x];
      long red = 0;
      long green = 0;
      long blue = 0;
      for (int k = 0; k < span.weights.length; k++) {
        long weight = span.weights[k];
        red += weight * columnSums[0][span.first + k];
        green += weight * columnSums[1][span.first + k];
        blue += weight * columnSums[2][span.first + k];
      }
      double share = 1.0 / (span.total * rowTotal);
      result[at + x] =
          (int) (red * share + 0.5) << 16
              | (int) (green * share + 0.5) << 8
              | (int) (blue * share + 0.5);
    }
  }

  /** The source pixels under one target pixel. Whole weights keep a turned image exactly equal. */
  private record Span(int first, int[] weights, int total) {}

  private static Span[] spans(int from, int block, int to) {
    long unit = (long) block * to;
    Span[] spans = new Span[to];
    for (int i = 0; i < to; i++) {
      long start = (long) i * from;
      long end = start + from;
      int first = (int) (start / unit);
      int[] weights = new int[(int) ((end - 1) / unit) - first + 1];
      int total = 0;
      for (int k = 0; k < weights.length; k++) {
        long covered = Math.min(end, (first + k + 1L) * unit) - Math.max(start, (first + k) * unit);
        weights[k] = (int) (covered * MOST_WEIGHT / from);
        total += weights[k];
      }
      if (total == 0) {
        weights[0] = 1;
      }
      spans[i] = new Span(first, weights, Math.max(1, total));
    }
    return spans;
  }

  /**
   * Fills the row from a given y. It reads samples as stored: {@code getRGB} would brighten grey
   * images, and is slow.
   */
  public static IntConsumer rowReader(BufferedImage image, int[] row) {
    Raster raster = image.getRaster();
    if (image.getType() == BufferedImage.TYPE_INT_RGB) {
      return y -> raster.getDataElements(0, y, row.length, 1, row);
    }
    if (image.getType() == BufferedImage.TYPE_3BYTE_BGR && raster.getParent() == null) {
      byte[] bytes = ((DataBufferByte) raster.getDataBuffer()).getData();
      return y -> unpackBgr(bytes, 3 * y * row.length, row);
    }
    ColorModel model = image.getColorModel();
    int space = model.getColorSpace().getType();
    boolean plain =
        !(model instanceof IndexColorModel)
            && !model.isAlphaPremultiplied()
            && (space == ColorSpace.TYPE_GRAY
                || (space == ColorSpace.TYPE_RGB
                    && !model
                        .getColorSpace()
                        .equals(ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB))));
    if (!plain) {
      return y -> image.getRGB(0, y, row.length, 1, row, 0, row.length);
    }
    int bands = raster.getNumBands();
    int next = space == ColorSpace.TYPE_GRAY ? 0 : 1;
    boolean floating =
        raster.getTransferType() == DataBuffer.TYPE_FLOAT
            || raster.getTransferType() == DataBuffer.TYPE_DOUBLE;
    double[] scales =
        IntStream.range(0, 3)
            .mapToDouble(
                c -> floating ? 255 : 255 / (Math.pow(2, model.getComponentSize(c * next)) - 1))
            .toArray();
    float[] samples = new float[row.length * bands];
    return y -> {
      raster.getPixels(0, y, row.length, 1, samples);
      for (int x = 0; x < row.length; x++) {
        row[x] =
            pack(
                samples[x * bands] * scales[0],
                samples[x * bands + next] * scales[1],
                samples[x * bands + 2 * next] * scales[2]);
      }
    };
  }

  private static void unpackBgr(byte[] bytes, int start, int[] row) {
    for (int x = 0; x < row.length; x++) {
      int at = start + 3 * x;
      row[x] = (bytes[at + 2] & 255) << 16 | (bytes[at + 1] & 255) << 8 | (bytes[at] & 255);
    }
  }
}
