package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Parallel;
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
    float[] x = values.clone();
    int rank = (int) Math.round(q * (x.length - 1));
    int low = 0;
    int high = x.length - 1;
    while (low < high) {
      float pivot = x[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (x[i] < pivot) {
          i++;
        }
        while (x[j] > pivot) {
          j--;
        }
        if (i <= j) {
          float swapped = x[i];
          x[i++] = x[j];
          x[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return x[rank];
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
        run -> {
          int count = Math.min(RUN, pixels - run * RUN);
          float[][] rows = new float[frames][count];
          for (int frame = 0; frame < frames; frame++) {
            source.read(frame, run * RUN, rows[frame], count);
          }
          sortColumns(rows);
          for (int k = 0; k < quantiles.length; k++) {
            System.arraycopy(ranked(rows, quantiles[k]), 0, results[k], run * RUN, count);
          }
        });
    return results;
  }

  private static float[] ranked(float[][] sorted, double q) {
    float[] largest = sorted[sorted.length - 1];
    float[] values = sorted[(int) (q * (sorted.length - 1))].clone();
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
