package io.github.tlisd.image.internal;

import java.util.stream.IntStream;
import io.github.tlisd.core.internal.Pixels;

/** A turn and a shift, which says where in the source each pixel of the result lies. */
public record Warp(float cos, float sin, float right, float down) {
  /** Places within a pixel for which the spline's weights are kept. */
 private static final int PLACES = 64;

 private static final int WEIGHT_BITS = 10;
 private static final int HALF = 1 << (2 * WEIGHT_BITS - 1);
 private static final int[][] SPLINES = IntStream.range(0, PLACES).mapToObj(k -> spline((float) k / PLACES)).toArray(int[][]::new);

 public float sourceX(int x, int y) {
    return cos * x - sin * y + right;
  }

  public float sourceY(int x, int y) {
    return sin * x + cos * y + down;
  }

  /** By the nearest pixel, so that no new value appears; 0 beyond the source. */
  public Plane nearest(Plane plane) {
    Plane result = plane.blank();
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        int column = floor(sourceX(x, y) + 0.5f);
        int row = floor(sourceY(x, y) + 0.5f);
        if (column >= 0 && column < plane.width() && row >= 0 && row < plane.height()) {
          result.values()[y * plane.width() + x] = plane.values()[row * plane.width() + column];
        }
      }
    }
    return result;
  }

  /** The same for packed pixels, whose border is repeated. */
  public int[] nearest(int[] rgb, int width) {
    int height = rgb.length / width;
    int[] result = new int[rgb.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        result[y * width + x] =
            rgb[
                clamp(floor(sourceY(x, y) + 0.5f), height) * width
                    + clamp(floor(sourceX(x, y) + 0.5f), width)];
      }
    }
    return result;
  }

  /** By Catmull-Rom splines, which keep the fine texture that bilinear weights would blur. */
  public int[] bicubic(int[] rgb, int width) {
    int[] result = new int[rgb.length];
    for (int y = 0; y < rgb.length / width; y++) {
      for (int x = 0; x < width; x++) {
        int column = floor(PLACES * sourceX(x, y) + 0.5f);
        int row = floor(PLACES * sourceY(x, y) + 0.5f);
        result[y * width + x] = blend(rgb, width, Math.floorDiv(column, PLACES) - 1, Math.floorDiv(row, PLACES) - 1, SPLINES[column & (PLACES - 1)], SPLINES[row & (PLACES - 1)]);
      }
    }
    return result;
  }

  private static int blend(int[] rgb, int width, int left, int top, int[] across, int[] along) {
    int height = rgb.length / width;
    int first = clamp(left, width);
    int second = clamp(left + 1, width);
    int third = clamp(left + 2, width);
    int fourth = clamp(left + 3, width);
    int red = HALF;
    int green = HALF;
    int blue = HALF;
    for (int i = 0; i < 4; i++) {
      int row = clamp(top + i, height) * width;
      int a = rgb[row + first];
      int b = rgb[row + second];
      int c = rgb[row + third];
      int d = rgb[row + fourth];
      red += along[i] * (across[0] * ((a >> 16) & 255) + across[1] * ((b >> 16) & 255) + across[2] * ((c >> 16) & 255) + across[3] * ((d >> 16) & 255));
      green += along[i] * (across[0] * ((a >> 8) & 255) + across[1] * ((b >> 8) & 255) + across[2] * ((c >> 8) & 255) + across[3] * ((d >> 8) & 255));
      blue += along[i] * (across[0] * (a & 255) + across[1] * (b & 255) + across[2] * (c & 255) + across[3] * (d & 255));
    }
    return clamp(red >> (2 * WEIGHT_BITS), 256) << 16 | clamp(green >> (2 * WEIGHT_BITS), 256) << 8 | clamp(blue >> (2 * WEIGHT_BITS), 256);
  }

  /** The weights of four pixels, for a place that far past the second. They add up to one exactly. */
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
