package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Parallel;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.Arrays;

/** Planes at any other size: by area where they shrink, bilinearly where they grow. */
public final class Resizing {
  /**
   * The source pixels of each target pixel: a first one, and the same number of weights for all.
   */
  private record Taps(int[] firsts, int count, float[] weights) {
    static Taps of(int from, int to) {
      double step = (double) from / to;
      double width = Math.max(1, step);
      int count = Math.min(from, (int) Math.ceil(width) + 1);
      var taps = new Taps(new int[to], count, new float[to * count]);
      for (int i = 0; i < to; i++) {
        double start = Math.max(0, Math.min(from - width, (i + 0.5) * step - width / 2));
        taps.firsts[i] = Math.min((int) start, from - count);
        for (int k = 0; k < count; k++) {
          int pixel = taps.firsts[i] + k;
          taps.weights[i * count + k] =
              (float)
                  (Math.max(0, Math.min(start + width, pixel + 1) - Math.max(start, pixel))
                      / width);
        }
      }
      return taps;
    }
  }

  private Resizing() {}

  /** The pixels of the other size that an area reaches into. */
  public static Rectangle covering(Rectangle area, Dimension from, Dimension to) {
    int left = (int) ((long) area.x * to.width / from.width);
    int top = (int) ((long) area.y * to.height / from.height);
    int right = Parallel.pieces((long) (area.x + area.width) * to.width, from.width);
    int bottom = Parallel.pieces((long) (area.y + area.height) * to.height, from.height);
    return new Rectangle(left, top, right - left, bottom - top);
  }

  public static Plane to(Plane plane, int width, int height) {
    if (plane.width() == width && plane.height() == height) {
      return plane.copy();
    }
    Taps across = Taps.of(plane.width(), width);
    Taps down = Taps.of(plane.height(), height);
    var result = new Plane(width, height);
    var row = new Plane(plane.width(), 1);
    Plane sum = row.blank();
    for (int y = 0; y < height; y++) {
      Arrays.fill(sum.values(), 0);
      for (int k = 0; k < down.count; k++) {
        System.arraycopy(
            plane.values(), (down.firsts[y] + k) * row.width(), row.values(), 0, row.width());
        sum.addInPlace(down.weights[y * down.count + k], row);
      }
      resizeRowInto(sum.values(), across, result.values(), y * width);
    }
    return result;
  }

  private static void resizeRowInto(float[] row, Taps taps, float[] result, int offset) {
    for (int x = 0; x < taps.firsts.length; x++) {
      float sum = 0;
      for (int k = 0; k < taps.count; k++) {
        sum += taps.weights[x * taps.count + k] * row[taps.firsts[x] + k];
      }
      result[offset + x] = sum;
    }
  }
}
