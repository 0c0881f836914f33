package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Pixels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A turn and a shift, which says where in the source each pixel of the result lies. */
public record Warp(float cos, float sin, float right, float down) {
  /** Places within a pixel for which the spline's weights are kept. */
  private static final int PLACES = 64;

  private static final int WEIGHT_BITS = 6;
  private static final int LANE = 21;
  private static final int BORDER = 2;

  /**
   * Grey levels by which a spline may fall below zero. Sums start that high, and a half for
   * rounding.
   */
  private static final int UNDERSHOOT = 96;

  private static final long START =
      ((2L * UNDERSHOOT + 1) << (2 * WEIGHT_BITS - 1)) * (1 + (1L << LANE) + (1L << (2 * LANE)));
  private static final int[][] SPLINES =
      IntStream.range(0, PLACES).mapToObj(k -> spline((float) k / PLACES)).toArray(int[][]::new);

  public float sourceX(int x, int y) {
    return cos * x - sin * y + right;
  }

  public float sourceY(int x, int y) {
    return sin * x + cos * y + down;
  }

  /** By the nearest pixel, so that no new value appears; 0 beyond the source. */
  public Plane nearest(Plane plane) {
    int width = plane.width();
    Plane result = plane.blank();
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < width; ) {
        int column = column(x, y);
        int row = row(x, y);
        boolean inside = column >= 0 && column < width && row >= 0 && row < plane.height();
        int count = inside ? run(x, y, width - Math.max(x, column)) : 1;
        if (inside) {
          System.arraycopy(
              plane.values(), row * width + column, result.values(), y * width + x, count);
        }
        x += count;
      }
    }
    return result;
  }

  /** The same for packed pixels, whose border is repeated. */
  public int[] nearest(int[] rgb, int width) {
    int height = rgb.length / width;
    int[] result = new int[rgb.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; ) {
        int column = column(x, y);
        int count = column >= 0 && column < width ? run(x, y, width - Math.max(x, column)) : 1;
        int from = clamp(row(x, y), height) * width + clamp(column, width);
        System.arraycopy(rgb, from, result, y * width + x, count);
        x += count;
      }
    }
    return result;
  }

  /** How many pixels from this one on, up to a limit, have their sources side by side too. */
  private int run(int x, int y, int most) {
    int column = column(x, y);
    int row = row(x, y);
    int count = most;
    // But for rounding at a tie, sources drift one way, so the last pixel answers for all.
    while (row(x + count - 1, y) != row || column(x + count - 1, y) != column + count - 1) {
      count /= 2;
    }
    return count;
  }

  private int column(int x, int y) {
    return floor(sourceX(x, y) + 0.5f);
  }

  private int row(int x, int y) {
    return floor(sourceY(x, y) + 0.5f);
  }

  /** By Catmull-Rom splines, which keep the fine texture that bilinear weights would blur. */
  public int[] bicubic(int[] rgb, int width) {
    int height = rgb.length / width;
    int pitch = width + 2 * BORDER;
    long[] lanes = inLanes(rgb, width);
    int[] result = new int[rgb.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int column = place(sourceX(x, y), width);
        int row = place(sourceY(x, y), height);
        result[y * width + x] =
            blend(
                lanes,
                (row / PLACES - 1) * pitch + column / PLACES - 1,
                pitch,
                SPLINES[column % PLACES],
                SPLINES[row % PLACES]);
      }
    }
    return result;
  }

  /** In the padded picture, in parts of a pixel. */
  private static int place(float source, int size) {
    return clamp((int) (PLACES * (source + BORDER) + 0.5f) - PLACES, PLACES * (size + 1)) + PLACES;
  }

  /**
   * With a repeated border, and each colour in a lane of its own, so that one product weighs all
   * three.
   */
  private static long[] inLanes(int[] rgb, int width) {
    int height = rgb.length / width;
    int pitch = width + 2 * BORDER;
    long[] lanes = new long[pitch * (height + 2 * BORDER)];
    for (int y = 0; y < height + 2 * BORDER; y++) {
      int row = clamp(y - BORDER, height) * width;
      int first = y * pitch + BORDER;
      putLanes(rgb, row, lanes, first, width);
      Arrays.fill(lanes, first - BORDER, first, lanes[first]);
      Arrays.fill(lanes, first + width, first + width + BORDER, lanes[first + width - 1]);
    }
    return lanes;
  }

  private static void putLanes(int[] rgb, int from, long[] lanes, int to, int count) {
    for (int x = 0; x < count; x++) {
      int pixel = rgb[from + x];
      lanes[to + x] =
          (long) Pixels.red(pixel) << (2 * LANE)
              | (long) Pixels.green(pixel) << LANE
              | Pixels.blue(pixel);
    }
  }

  private static int blend(long[] lanes, int corner, int pitch, int[] across, int[] along) {
    long sum = START;
    for (int i = 0, at = corner; i < 4; i++, at += pitch) {
      sum +=
          along[i]
              * (across[0] * lanes[at]
                  + across[1] * lanes[at + 1]
                  + across[2] * lanes[at + 2]
                  + across[3] * lanes[at + 3]);
    }
    return level(sum >> (2 * LANE)) << 16 | level(sum >> LANE) << 8 | level(sum);
  }

  private static int level(long lane) {
    return clamp((((int) lane & ((1 << LANE) - 1)) >> (2 * WEIGHT_BITS)) - UNDERSHOOT, 256);
  }

  /**
   * The weights of four pixels, for a place that far past the second. They add up to one exactly.
   */
  private static int[] spline(float t) {
    int one = 1 << WEIGHT_BITS;
    int first = Math.round(one * t * (-0.5f + t * (1 - 0.5f * t)));
    int third = Math.round(one * t * (0.5f + t * (2 - 1.5f * t)));
    int fourth = Math.round(one * t * t * (-0.5f + 0.5f * t));
    return new int[] {first, one - first - third - fourth, third, fourth};
  }

  private static int floor(float value) {
    int whole = (int) value;
    return value < whole ? whole - 1 : whole;
  }

  private static int clamp(int index, int size) {
    return Math.max(0, Math.min(size - 1, index));
  }
}
