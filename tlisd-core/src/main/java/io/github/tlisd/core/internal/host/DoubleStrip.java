package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.backend.HostMemory;

/** The loops of a strip in double. */
final class DoubleStrip extends Strip {
  /** Copying these is vectorised, and Arrays.fill is not. */
  private static final double[] ZEROS = new double[CAPACITY];

  private final double[] values = new double[CAPACITY];
  private final double[] work = new double[CAPACITY];
  private final float[] narrow = new float[CAPACITY];

  @Override
  Strip load(HostMemory from, long at, int count) {
    length = count;
    if (from.isFloat()) {
      from.read(at, narrow, count);
      for (int i = 0; i < count; i++) {
        values[i] = narrow[i];
      }
      return this;
    }
    from.read(at, values, count);
    return this;
  }

  @Override
  void store(HostMemory into, long at) {
    into.write(at, values, length);
  }

  @Override
  double get(int index) {
    return values[index];
  }

  @Override
  void set(int index, double value) {
    values[index] = value;
  }

  @Override
  Strip zero(int count) {
    length = count;
    System.arraycopy(ZEROS, 0, values, 0, count);
    return this;
  }

  @Override
  Strip blend(Strip mask, Strip other) {
    double[] kept = valuesOf(mask);
    double[] x = valuesOf(other);
    for (int i = 0; i < length; i++) {
      values[i] = kept[i] * values[i] + (1 - kept[i]) * x[i];
    }
    return this;
  }

  @Override
  double sum() {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[i];
    }
    return sum;
  }

  @Override
  Strip multiply(Strip other) {
    double[] x = valuesOf(other);
    for (int i = 0; i < other.length; i++) {
      values[i] *= x[i];
    }
    return this;
  }

  @Override
  Strip addSquares(Strip other) {
    double[] x = valuesOf(other);
    for (int i = 0; i < other.length; i++) {
      values[i] += x[i] * x[i];
    }
    return this;
  }

  @Override
  Strip addClipped(Strip other, double scale, double shift) {
    double[] x = valuesOf(other);
    double a = (scale / 2);
    double b = (shift / 2);
    for (int i = 0; i < other.length; i++) {
      double half = Math.abs(x[i]) * a - b;
      work[i] = half + Math.abs(half);
    }
    for (int i = 0; i < other.length; i++) {
      double half = 0.5 - 0.5 * work[i];
      values[i] += 1 - (half + Math.abs(half));
    }
    return this;
  }

  @Override
  Strip softThreshold(double threshold) {
    double t = Math.min(threshold, Double.MAX_VALUE / 4);
    for (int i = 0; i < length; i++) {
      double above = values[i] - t;
      double below = values[i] + t;
      values[i] = 0.5 * ((above + Math.abs(above)) + (below - Math.abs(below)));
    }
    return this;
  }

  @Override
  Strip thresholdAndLimit(double threshold, double factor) {
    double t = Math.min(threshold, Double.MAX_VALUE / 4);
    double rest = (1 - factor);
    // What the threshold leaves beyond factor × |x| is (1 - factor) × |x| less the threshold.
    for (int i = 0; i < length; i++) {
      double above = rest * values[i] - t;
      double below = rest * values[i] + t;
      work[i] = (above + Math.abs(above)) + (below - Math.abs(below));
    }
    for (int i = 0; i < length; i++) {
      double above = values[i] - t;
      double below = values[i] + t;
      values[i] = 0.5 * ((above + Math.abs(above)) + (below - Math.abs(below)) - work[i]);
    }
    return this;
  }

  @Override
  Strip toShrinkFactors(double threshold) {
    double t = threshold;
    for (int i = 0; i < length; i++) {
      values[i] = Math.max(1 - t / (Math.sqrt(values[i]) + Double.MIN_NORMAL), 0);
    }
    return this;
  }

  private static double[] valuesOf(Strip strip) {
    return ((DoubleStrip) strip).values;
  }
}
