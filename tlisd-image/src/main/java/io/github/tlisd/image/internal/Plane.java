package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Parallel;
import java.awt.Rectangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One float a pixel, row by row. Filters repeat the border pixels. A method named {@code
 * ...InPlace} overwrites this plane and returns it; every other leaves it alone.
 */
public record Plane(float[] values, int width, int height) {
  /** The JIT only vectorises loops with one index, so shifted runs are copied here first. */
  private static final int RUN = 2048;

  /** From this sigma on, a blur is done on a smaller copy. */
  private static final double WIDE_BLUR = 3;

  public Plane(int width, int height) {
    this(new float[width * height], width, height);
  }

  public Plane copy() {
    return new Plane(values.clone(), width, height);
  }

  public Plane blank() {
    return new Plane(width, height);
  }

  public Plane minus(Plane other) {
    return copy().addInPlace(-1, other);
  }

  public Plane times(Plane other) {
    return copy().multiplyInPlace(other);
  }

  public Plane times(float factor) {
    return copy().multiplyInPlace(factor);
  }

  public float mean() {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return (float) (sum / values.length);
  }

  /** The value between pixels, bilinearly; beyond the frame, that of its border. */
  public float at(float x, float y) {
    float column = Math.max(0, Math.min(width - 1, x));
    float row = Math.max(0, Math.min(height - 1, y));
    int left = (int) column;
    int right = Math.min(left + 1, width - 1);
    int above = (int) row;
    int upper = above * width;
    int lower = Math.min(above + 1, height - 1) * width;
    float top =
        values[upper + left] + (column - left) * (values[upper + right] - values[upper + left]);
    float bottom =
        values[lower + left] + (column - left) * (values[lower + right] - values[lower + left]);
    return top + (row - above) * (bottom - top);
  }

  /**
   * sign(x) log(1 + |x| / unit), to within 0.002: linear near zero, logarithmic beyond the unit.
   */
  public Plane compressInPlace(float unit) {
    float scale = 1 / unit;
    for (int i = 0; i < values.length; i++) {
      // The exponent of a float is its logarithm's whole part; a cubic gives the rest.
      int bits = Float.floatToRawIntBits(1 + Math.abs(values[i]) * scale);
      float rest = (bits & 0x7fffff) * 0x1p-23f;
      float log =
          ((bits >> 23) - 127) * 0.693147f
              + rest * (0.98620f + rest * (-0.40706f + rest * 0.11401f));
      values[i] = Math.copySign(log, values[i]);
    }
    return this;
  }

  public Plane multiplyInPlace(float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return this;
  }

  public Plane multiplyInPlace(Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] *= x[i];
    }
    return this;
  }

  public Plane divideInPlace(Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] /= x[i];
    }
    return this;
  }

  public Plane addInPlace(float amount) {
    for (int i = 0; i < values.length; i++) {
      values[i] += amount;
    }
    return this;
  }

  public Plane addInPlace(float factor, Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * x[i];
    }
    return this;
  }

  public Plane addSquaresInPlace(float factor, Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * x[i] * x[i];
    }
    return this;
  }

  public Plane absInPlace() {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]);
    }
    return this;
  }

  public Plane sqrtInPlace() {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
    return this;
  }

  public Plane maxInPlace(float floor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], floor);
    }
    return this;
  }

  public Plane maxInPlace(Plane other) {
    keepLarger(values, other.values, values.length);
    return this;
  }

  public Plane minInPlace(Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(values[i], x[i]);
    }
    return this;
  }

  /** A Gaussian blur. */
  public Plane blur(double sigma) {
    if (sigma >= WIDE_BLUR) {
      int step = (int) (sigma / 1.5);
      return shrunk(step).blur(0.95 * sigma / step).enlarged(step, width, height);
    }
    int radius = (int) Math.ceil(2.5 * sigma);
    float[] taps = new float[2 * radius + 1];
    float sum = 0;
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) Math.exp(-(k - radius) * (k - radius) / (2 * sigma * sigma));
      sum += taps[k];
    }
    return filter(radius, new Plane(taps, taps.length, 1).multiplyInPlace(1 / sum).values);
  }

  /** What a blur takes away. */
  public Plane detail(double sigma) {
    return blur(sigma).multiplyInPlace(-1).addInPlace(1, this);
  }

  /** A blur over the pixels of weight 1 alone, which also fills in between them. */
  public Plane blurWhere(Plane weights, double sigma) {
    return copy()
        .multiplyInPlace(weights)
        .blur(sigma)
        .divideInPlace(weights.blur(sigma).addInPlace(1e-4f));
  }

  /** The largest value in a square around each pixel. */
  public Plane dilate(int radius) {
    return filter(radius, null);
  }

  /** The length of the Sobel gradient, per pixel. */
  public Plane gradient() {
    Plane result = blank();
    for (int y = 0; y < height; y++) {
      int up = Math.max(y - 1, 0) * width;
      int row = y * width;
      int down = Math.min(y + 1, height - 1) * width;
      for (int x = 0; x < width; x++) {
        int left = Math.max(x - 1, 0);
        int right = Math.min(x + 1, width - 1);
        float falling = values[down + right] - values[up + left];
        float rising = values[up + right] - values[down + left];
        float across = falling + rising + 2 * (values[row + right] - values[row + left]);
        float along = falling - rising + 2 * (values[down + x] - values[up + x]);
        result.values[row + x] = (float) Math.sqrt(across * across + along * along) / 8;
      }
    }
    return result;
  }

  /** Half the difference between the pixels that far ahead and behind; 0 where one is missing. */
  public Plane slope(int right, int down) {
    Plane result = blank();
    int step = down * width + right;
    for (int y = down; y < height - down; y++) {
      for (int i = y * width + right; i < (y + 1) * width - right; i++) {
        result.values[i] = (values[i + step] - values[i - step]) / 2;
      }
    }
    return result;
  }

  public Plane crop(Rectangle area) {
    var result = new Plane(area.width, area.height);
    for (int y = 0; y < area.height; y++) {
      System.arraycopy(
          values, (area.y + y) * width + area.x, result.values, y * area.width, area.width);
    }
    return result;
  }

  /** The means of blocks of step × step pixels. */
  public Plane shrunk(int step) {
    var result = new Plane(Parallel.pieces(width, step), Parallel.pieces(height, step));
    var sums = new Plane(width, 1);
    var row = new Plane(width, 1);
    for (int y = 0; y < result.height; y++) {
      int rows = Math.min(step, height - y * step);
      System.arraycopy(values, y * step * width, sums.values, 0, width);
      for (int k = 1; k < rows; k++) {
        System.arraycopy(values, (y * step + k) * width, row.values, 0, width);
        sums.addInPlace(1, row);
      }
      sums.putBlockMeans(step, rows, result.values, y * result.width);
    }
    return result;
  }

  private void putBlockMeans(int step, int rows, float[] means, int first) {
    for (int left = 0, at = first; left < width; left += step) {
      int right = Math.min(left + step, width);
      float sum = 0;
      for (int x = left; x < right; x++) {
        sum += values[x];
      }
      means[at++] = sum / (rows * (right - left));
    }
  }

  /** Undoes {@link #shrunk}, bilinearly. */
  public Plane enlarged(int step, int fullWidth, int fullHeight) {
    float[][] rows = new float[height][fullWidth];
    for (int x = 0; x < fullWidth; x++) {
      float at = Math.max(0, Math.min(width - 1, (x + 0.5f) / step - 0.5f));
      int left = (int) at;
      int right = Math.min(left + 1, width - 1);
      for (int y = 0; y < height; y++) {
        rows[y][x] =
            values[y * width + left]
                + (at - left) * (values[y * width + right] - values[y * width + left]);
      }
    }
    var result = new Plane(fullWidth, fullHeight);
    float[] row = new float[fullWidth];
    for (int y = 0; y < fullHeight; y++) {
      float at = Math.max(0, Math.min(height - 1, (y + 0.5f) / step - 0.5f));
      int upper = (int) at;
      Arrays.fill(row, 0);
      addScaled(row, rows[upper], 1 - (at - upper), fullWidth);
      addScaled(row, rows[Math.min(upper + 1, height - 1)], at - upper, fullWidth);
      System.arraycopy(row, 0, result.values, y * fullWidth, fullWidth);
    }
    return result;
  }

  /** Along rows, then along columns: a weighted sum with those taps, or without any the maximum. */
  private Plane filter(int radius, float @Nullable [] taps) {
    int pitch = width + 2 * radius;
    float[] padded = new float[pitch * (height + 2 * radius)];
    for (int y = 0; y < height + 2 * radius; y++) {
      int row = Math.max(0, Math.min(height - 1, y - radius)) * width;
      System.arraycopy(values, row, padded, y * pitch + radius, width);
      for (int k = 0; k < radius; k++) {
        padded[y * pitch + k] = values[row];
        padded[y * pitch + radius + width + k] = values[row + width - 1];
      }
    }
    slide(padded, padded.length - 2 * radius, 1, radius, taps);
    slide(padded, pitch * height, pitch, radius, taps);
    return new Plane(padded, pitch, height).crop(new Rectangle(width, height));
  }

  /** In place: each entry becomes the result over the window that starts at it. */
  private static void slide(
      float[] data, int length, int stride, int radius, float @Nullable [] taps) {
    float[] result = new float[Math.min(RUN, length)];
    float[] shifted = new float[result.length];
    for (int at = 0; at < length; at += RUN) {
      int count = Math.min(RUN, length - at);
      Arrays.fill(result, taps == null ? Float.NEGATIVE_INFINITY : 0);
      for (int k = 0; k <= 2 * radius; k++) {
        System.arraycopy(data, at + k * stride, shifted, 0, count);
        if (taps == null) {
          keepLarger(result, shifted, count);
        } else {
          addScaled(result, shifted, taps[k], count);
        }
      }
      System.arraycopy(result, 0, data, at, count);
    }
  }

  private static void addScaled(float[] sum, float[] x, float factor, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * x[i];
    }
  }

  private static void keepLarger(float[] largest, float[] x, int count) {
    for (int i = 0; i < count; i++) {
      largest[i] = Math.max(largest[i], x[i]);
    }
  }
}
