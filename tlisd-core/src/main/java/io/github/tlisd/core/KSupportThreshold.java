package io.github.tlisd.core;

import io.github.tlisd.core.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Finds the threshold t of the squared k-support prox, the root of Σ clip(γ(|v|/t - 1), 0, 1) = k,
 * without sorting. The sum is piecewise linear and rising in u = 1/t, so a bracketed secant search
 * lands on the root once two points share its piece. A small sample gives the first point, which
 * leaves a few passes over the slice.
 */
final class KSupportThreshold {
  private static final int SAMPLE_SIZE = 1 << 13;
  private static final int MOST_STEPS = 300;

  /** A point of the search, with the local slope of the sum. */
  private record Root(double u, double slope) {}

  private KSupportThreshold() {}

  /** Returns 0 when at most k entries are non-zero. */
  static double find(Kernels kernels, INDArray x, int slice, long k, double gamma) {
    long length = x.size(0) * x.size(1);
    boolean single = x.dataType() == DataType.FLOAT;
    // An odd stride, so that it does not fall in step with the usual frame widths.
    double[] sample = kernels.sample(x, slice, (int) (length / SAMPLE_SIZE) | 1);
    double weight = (double) length / sample.length;
    double largest = (single ? 1e36 : 1e290) / Math.max(gamma, 1);
    double mean = Arrays.stream(sample).map(Math::abs).average().orElse(0);
    var guess = new Root(mean > 0 ? Math.min(1 / mean, largest) : 1, 0);
    Root rough =
        search(u -> weight * clippedSum(sample, gamma * u, gamma), k, guess, 1e-4, largest);
    // Every entry's weight moves the same way with t, so a miss in the sum bounds the miss in x.
    double tolerance = single ? 1e-4 : 1e-10;
    Root start = rough.u() < largest ? rough : guess;
    Root root =
        search(u -> kernels.clippedSum(x, slice, gamma * u, gamma), k, start, tolerance, largest);
    return root.u() < largest ? 1 / root.u() : 0;
  }

  private static Root search(
      DoubleUnaryOperator sum, long k, Root start, double tolerance, double largest) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double u = start.u();
    double slope = start.slope();
    double lastU = Double.NaN;
    double lastMiss = Double.POSITIVE_INFINITY;
    double leap = 2;
    for (int step = 0; step < MOST_STEPS; step++) {
      double miss = sum.applyAsDouble(u) - k;
      if (step > 0) {
        slope = (miss - lastMiss) / (u - lastU);
      }
      if (miss < 0) {
        low = u;
      } else {
        high = u;
      }
      double next = u - miss / slope;
      if (Math.abs(miss) <= tolerance * k) {
        // One more secant step is free, and takes the miss down to rounding.
        return new Root(step > 0 && Math.abs(next - u) < Math.abs(u - lastU) ? next : u, slope);
      }
      if (low >= largest || high - low <= 1e-2 * tolerance * low) {
        break;
      }
      boolean progressing = step < 2 || Math.abs(miss) < Math.abs(lastMiss) / 2;
      if (!(progressing && next > low && next < high)) {
        if (low > 0 && Double.isFinite(high)) {
          next = Math.sqrt(low) * Math.sqrt(high);
        } else {
          next = miss < 0 ? u * leap : u / leap;
          leap = Math.min(leap * leap, 1e30);
        }
      }
      lastU = u;
      lastMiss = miss;
      u = Math.min(next, largest);
    }
    return new Root(u, slope);
  }

  private static double clippedSum(double[] values, double scale, double shift) {
    double sum = 0;
    for (double value : values) {
      sum += Math.min(Math.max(scale * Math.abs(value) - shift, 0), 1);
    }
    return sum;
  }
}
