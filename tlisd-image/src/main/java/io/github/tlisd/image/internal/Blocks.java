package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Parallel;

/** Between a plane and the means of its blocks of step × step pixels. */
final class Blocks {
  private Blocks() {}

  static Plane means(Plane plane, int step) {
    int width = plane.width();
    Plane result = Plane.unset(Parallel.pieces(width, step), Parallel.pieces(plane.height(), step));
    var sums = new Plane(width, 1);
    var row = new Plane(width, 1);
    for (int y = 0; y < result.height(); y++) {
      int rows = Math.min(step, plane.height() - y * step);
      System.arraycopy(plane.values(), y * step * width, sums.values(), 0, width);
      for (int k = 1; k < rows; k++) {
        System.arraycopy(plane.values(), (y * step + k) * width, row.values(), 0, width);
        sums.addInPlace(1, row);
      }
      putMeans(sums.values(), step, rows, result.values(), y * result.width());
    }
    return result;
  }

  private static void putMeans(float[] sums, int step, int rows, float[] means, int first) {
    int done = step == 2 || step == 4 ? sums.length / step : 0;
    float share = 1f / (rows * step);
    // The usual steps, without a loop over each block.
    for (int k = 0; step == 2 && k < done; k++) {
      means[first + k] = share * (sums[2 * k] + sums[2 * k + 1]);
    }
    for (int k = 0; step == 4 && k < done; k++) {
      means[first + k] =
          share * ((sums[4 * k] + sums[4 * k + 1]) + (sums[4 * k + 2] + sums[4 * k + 3]));
    }
    for (int left = done * step, at = first + done; left < sums.length; left += step) {
      int right = Math.min(left + step, sums.length);
      float sum = 0;
      for (int x = left; x < right; x++) {
        sum += sums[x];
      }
      means[at++] = sum / (rows * (right - left));
    }
  }

  /** Bilinearly, to that size. */
  static Plane spread(Plane means, int step, int width, int height) {
    int[] lefts = new int[width];
    float[] shares = new float[width];
    for (int x = 0; x < width; x++) {
      float at = Math.max(0, Math.min(means.width() - 1, (x + 0.5f) / step - 0.5f));
      lefts[x] = (int) at;
      shares[x] = at - lefts[x];
    }
    Plane result = Plane.unset(width, height);
    float[] upper = new float[width];
    float[] lower = new float[width];
    float[] row = new float[width];
    stretchRowInto(means, 0, lefts, shares, lower);
    for (int y = 0, above = -1; y < height; y++) {
      float at = Math.max(0, Math.min(means.height() - 1, (y + 0.5f) / step - 0.5f));
      if ((int) at > above) {
        above++;
        System.arraycopy(lower, 0, upper, 0, width);
        stretchRowInto(means, Math.min(above + 1, means.height() - 1), lefts, shares, lower);
      }
      blendInto(upper, lower, at - above, row);
      System.arraycopy(row, 0, result.values(), y * width, width);
    }
    return result;
  }

  private static void stretchRowInto(Plane plane, int y, int[] lefts, float[] shares, float[] row) {
    float[] values = plane.values();
    int width = plane.width();
    for (int x = 0; x < row.length; x++) {
      float left = values[y * width + lefts[x]];
      row[x] = left + shares[x] * (values[y * width + Math.min(lefts[x] + 1, width - 1)] - left);
    }
  }

  private static void blendInto(float[] a, float[] b, float share, float[] blend) {
    for (int i = 0; i < blend.length; i++) {
      blend[i] = a[i] + share * (b[i] - a[i]);
    }
  }
}
