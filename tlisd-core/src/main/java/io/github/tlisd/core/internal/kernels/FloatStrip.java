package io.github.tlisd.core.internal.kernels;

import java.util.Arrays;

/** The loops of a strip in float. */
final class FloatStrip extends Strip {
  private final float[] values = new float[CAPACITY];
  private final float[] limits = new float[CAPACITY];

  @Override
  Strip load(HostMemory from, long at, int count) {
    length = count;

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
    values[index] = (float) value;
  }

  @Override
  Strip zero(int count) {
    length = count;
    Arrays.fill(values, 0, count, 0);
    return this;
  }

  @Override
  Strip setScaled(Strip other, double factor) {
    float[] x = valuesOf(other);
    float a = (float) factor;
    length = other.length;
    for (int i = 0; i < other.length; i++) {
      values[i] = a * x[i];
    }
    return this;
  }

  @Override
  Strip addScaled(Strip other, double factor) {
    float[] x = valuesOf(other);
    float a = (float) factor;
    for (int i = 0; i < other.length; i++) {
      values[i] += a * x[i];
    }
    return this;
  }

  @Override
  Strip addScaled(Strip first, double firstFactor, Strip second, double secondFactor) {
    float[] x = valuesOf(first);
    float[] y = valuesOf(second);
    float a = (float) firstFactor;
    float b = (float) secondFactor;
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
    float[] x = valuesOf(other);
    for (int i = 0; i < other.length; i++) {
      values[i] *= x[i];
    }
    return this;
  }

  @Override
  Strip addSquares(Strip other) {
    float[] x = valuesOf(other);
    for (int i = 0; i < other.length; i++) {
      values[i] += x[i] * x[i];
    }
    return this;
  }

  @Override
  Strip addClipped(Strip other, double scale, double shift) {
    float[] x = valuesOf(other);
    float a = (float) scale;
    float b = (float) shift;
    for (int i = 0; i < other.length; i++) {
      values[i] += Math.min(Math.max(a * Math.abs(x[i]) - b, 0), 1);
    }
    return this;
  }

  @Override
  Strip softThreshold(double threshold) {
    float high = (float) threshold;
    float low = -high;
    for (int i = 0; i < length; i++) {
      values[i] -= Math.min(Math.max(values[i], low), high);
    }
    return this;
  }

  @Override
  Strip thresholdAndLimit(double threshold, double factor) {
    float high = (float) threshold;
    float low = -high;
    float share = (float) factor;
    for (int i = 0; i < length; i++) {
      limits[i] = share * Math.abs(values[i]);
    }
    for (int i = 0; i < length; i++) {
      values[i] =
          Math.min(
              Math.max(values[i] - Math.min(Math.max(values[i], low), high), -limits[i]),
              limits[i]);
    }
    return this;
  }

  @Override
  Strip toShrinkFactors(double threshold) {
    float t = (float) threshold;
    for (int i = 0; i < length; i++) {
      values[i] = Math.max(1 - t / ((float) Math.sqrt(values[i]) + Float.MIN_NORMAL), 0);
    }
    return this;
  }

  private static float[] valuesOf(Strip strip) {
    return ((FloatStrip) strip).values;
  }
}
