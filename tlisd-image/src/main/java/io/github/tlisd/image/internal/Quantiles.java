package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import java.util.Arrays;
import java.util.List;

/** Order statistics without a full sort of anything large. */
public final class Quantiles {
  /** Pixels sorted side by side; their frames stay in the second-level cache. */
  private static final int RUN = 1024;

  /** Reads a run of one frame's pixels. */
  public interface Source {
    void read(int frame, int firstPixel, float[] into, int count);
  }

  private Quantiles() {}

  public static float median(float[] values) {
    return of(values, 0.5);
  }

  /** The value of rank round(q × (n - 1)), by quickselect on a copy; 0 if there is none. */
  public static float of(float[] values, double q) {
    if (values.length == 0) {
      return 0;
    }
    int[] keys = new int[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = inOrder(Float.floatToRawIntBits(values[i]));
    }
    int rank = (int) Math.round(q * (keys.length - 1));
    for (int low = 0, high = keys.length; ; ) {
      int pivot = keys[rank];
      int below = partition(keys, low, high, pivot);
      if (rank < below) {
        high = below;
      } else if (below > low) {
        low = below;
      } else {
        // The pivot is the least that is left, and may be there many times.
        low = partition(keys, low, high, pivot + 1L);
        if (rank < low) {
          return Float.intBitsToFloat(inOrder(pivot));
        }
      }
    }
  }

  /** From a float's bits to an int of the same order, and back. */
  private static int inOrder(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  /** Moves the keys under a bound to the front, with no branch to mispredict. Gives their end. */
  private static int partition(int[] keys, int low, int high, long bound) {
    int end = low;
    for (int i = low; i < high; i++) {
      int key = keys[i];
      keys[i] = keys[end];
      keys[end] = key;
      end += (int) ((key - bound) >>> 63);
    }
    return end;
  }

  /** The standard deviation of values centred on zero, from their median size. */
  public static float spread(float[] values) {
    return 1.4826f * median(new Plane(values.clone(), values.length, 1).absInPlace().values());
  }

  public static Plane overFrames(List<Plane> planes, double q) {
    return overFrames(planes, new double[] {q}).get(0);
  }

  /** Several quantiles, for the cost of one. */
  public static List<Plane> overFrames(List<Plane> planes, double... quantiles) {
    Plane first = planes.get(0);
    Source source =
        (frame, at, into, count) ->
            System.arraycopy(planes.get(frame).values(), at, into, 0, count);
    return Arrays.stream(select(planes.size(), first.values().length, source, quantiles))
        .map(values -> new Plane(values, first.width(), first.height()))
        .toList();
  }

  /**
   * Each pixel's quantile over the frames. Infinite values are left out, and a pixel with no others
   * gets NaN.
   */
  public static float[] overFrames(int frames, int pixels, Source source, double q) {
    return select(frames, pixels, source, q)[0];
  }

  private static float[][] select(int frames, int pixels, Source source, double... quantiles) {
    float[][] results = new float[quantiles.length][pixels];
    Parallel.forEach(
        Parallel.pieces(pixels, RUN),
        run -> Workbench.during(() -> selectInto(results, run * RUN, frames, source, quantiles)));
    return results;
  }

  private static void selectInto(
      float[][] results, int first, int frames, Source source, double[] quantiles) {
    int count = Math.min(RUN, results[0].length - first);
    float[][] rows = new float[frames][];
    for (int frame = 0; frame < frames; frame++) {
      rows[frame] = Workbench.floats(count);
      source.read(frame, first, rows[frame], count);
    }
    sortColumns(rows);
    for (int k = 0; k < quantiles.length; k++) {
      System.arraycopy(ranked(rows, quantiles[k]), 0, results[k], first, count);
    }
  }

  private static float[] ranked(float[][] sorted, double q) {
    float[] largest = sorted[sorted.length - 1];
    float[] values = Workbench.copyOf(sorted[(int) (q * (sorted.length - 1))]);
    for (int i = 0; i < values.length; i++) {
      if (largest[i] == Float.POSITIVE_INFINITY) {
        int finite = sorted.length - 1;
        while (finite > 0 && sorted[finite - 1][i] == Float.POSITIVE_INFINITY) {
          finite--;
        }
        values[i] = finite == 0 ? Float.NaN : sorted[(int) (q * (finite - 1))][i];
      }
    }
    return values;
  }

  /** Batcher's merge exchange. It has no branch on the data, so many pixels go at once. */
  private static void sortColumns(float[][] rows) {
    int top = Integer.highestOneBit(rows.length - 1);
    for (int p = top; p > 0; p /= 2) {
      int distance = p;
      int bit = 0;
      for (int q = top; q >= p; q /= 2) {
        for (int i = 0; i + distance < rows.length; i++) {
          if ((i & p) == bit) {
            order(rows[i], rows[i + distance]);
          }
        }
        distance = q - p;
        bit = p;
      }
    }
  }

  private static void order(float[] low, float[] high) {
    for (int i = 0; i < low.length; i++) {
      float a = low[i];
      float b = high[i];
      low[i] = Math.min(a, b);
      high[i] = Math.max(a, b);
    }
  }
}
