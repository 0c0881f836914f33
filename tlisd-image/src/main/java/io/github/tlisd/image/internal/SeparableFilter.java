package io.github.tlisd.image.internal;

import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/**
 * Along rows, then along columns: a weighted sum with symmetric taps, or without any the maximum.
 * The JIT only vectorises loops with one index, so shifted runs are copied before they are added.
 */
record SeparableFilter(int radius, float @Nullable [] taps) {
  private static final int RUN = 1024;

  /** Larger padded planes are not kept between calls. */
  private static final int MOST_KEPT = 1 << 18;

  private static final ThreadLocal<float[][]> RUNS =
      ThreadLocal.withInitial(() -> new float[3][RUN]);
  private static final ThreadLocal<float[]> PADDED =
      ThreadLocal.withInitial(() -> new float[MOST_KEPT]);

  Plane apply(Plane plane) {
    int width = plane.width();
    int height = plane.height();
    float[] values = plane.values();
    int pitch = width + 2 * radius;
    int length = pitch * (height + 2 * radius);
    float[] padded = length <= MOST_KEPT ? PADDED.get() : new float[length];
    for (int y = 0; y < height + 2 * radius; y++) {
      int row = Math.max(0, Math.min(height - 1, y - radius)) * width;
      System.arraycopy(values, row, padded, y * pitch + radius, width);
      for (int k = 0; k < radius; k++) {
        padded[y * pitch + k] = values[row];
        padded[y * pitch + radius + width + k] = values[row + width - 1];
      }
    }
    slide(padded, pitch * height, pitch);
    slide(padded, pitch * height - 2 * radius, 1);
    return new Plane(padded, pitch, height).crop(new Rectangle(width, height));
  }

  /** In place: each entry becomes the result over the window that starts at it. */
  private void slide(float[] data, int length, int stride) {
    float[][] runs = RUNS.get();
    float[] result = runs[0];
    for (int at = 0; at < length; at += RUN) {
      int count = Math.min(RUN, length - at);
      System.arraycopy(data, at + radius * stride, result, 0, count);
      for (int k = 1; k <= radius; k++) {
        System.arraycopy(data, at + (radius - k) * stride, runs[1], 0, count);
        System.arraycopy(data, at + (radius + k) * stride, runs[2], 0, count);
        if (taps == null) {
          keepLargest(result, runs[1], runs[2], count);
        } else {
          addPair(result, k == 1 ? taps[radius] : 1, runs[1], runs[2], taps[radius + k], count);
        }
      }
      System.arraycopy(result, 0, data, at, count);
    }
  }

  private static void addPair(float[] sum, float kept, float[] a, float[] b, float tap, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] = kept * sum[i] + tap * (a[i] + b[i]);
    }
  }

  private static void keepLargest(float[] largest, float[] a, float[] b, int count) {
    for (int i = 0; i < count; i++) {
      largest[i] = Math.max(largest[i], Math.max(a[i], b[i]));
    }
  }
}
