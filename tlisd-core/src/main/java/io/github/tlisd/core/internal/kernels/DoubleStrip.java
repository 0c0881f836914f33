package io.github.tlisd.core.internal.kernels;

import java.util.Arrays;

/** The loops of a strip in double. */
final class DoubleStrip extends Strip {
  private final double[] values = new double[CAPACITY];
  private final double[] limits = new double[CAPACITY];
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
    Arrays.fill(values, 0, count, 0);
    return this;
  }

  @Override
  Strip setScaled(Strip other, double factor) {
    double[] x = valuesOf(other);
    double a = factor;
    length = other.length;
    for (int i = 0; i < other.length; i++) {
      values[i] = a * x[i];
    }
    return this;
  }

  @Override
  Strip addScaled(Strip other, double factor) {
    double[] x = valuesOf(other);
    double a = factor;
    for (int i = 0; i < other.length; i++) {
      values[i] += a * x[i];
    }
    return this;
  }

  @Override
  Strip addScaled(Strip first, double firstFactor, Strip second, double secondFactor) {
    double[] x = valuesOf(first);
    double[] y = valuesOf(second);
    double a = firstFactor;
    double b = secondFactor;
    for (int i = 0; i < first.length; i++) {
      values[i] += a * x[i] + b * y[i];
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
    double a = scale;
    double b = shift;
    for (int i = 0; i < other.length; i++) {
      values[i] += Math.min(Math.max(a * Math.abs(x[i]) - b, 0), 1);
    }
    return this;
  }

  @Override
  Strip softThreshold(double threshold) {
    double high = threshold;
    double low = -high;
    for (int i = 0; i < length; i++) {
      values[i] -= Math.min(Math.max(values[i], low), high);
    }
    return this;
  }

  @Override
  Strip thresholdAndLimit(double threshold, double factor) {
    double low = -threshold;
    for (int i = 0; i < length; i++) {
      limits[i] = factor * Math.abs(values[i]);
    }
    for (int i = 0; i < length; i++) {
      values[i] =
          Math.min(
              Math.max(values[i] - Math.min(Math.max(values[i], low), threshold), -limits[i]),
              limits[i]);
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
