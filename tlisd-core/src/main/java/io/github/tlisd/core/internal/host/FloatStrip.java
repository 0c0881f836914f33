package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.backend.HostMemory;

/** The loops of a strip in float. */
final class FloatStrip extends Strip {
  /** Copying these is vectorised, and Arrays.fill is not. */
  private static final float[] ZEROS = new float[CAPACITY];

  private final float[] values = new float[CAPACITY];
  private final float[] work = new float[CAPACITY];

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
    System.arraycopy(ZEROS, 0, values, 0, count);
    return this;
  }

  @Override
  Strip blend(Strip mask, Strip other) {
    float[] kept = valuesOf(mask);
    float[] x = valuesOf(other);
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
    float a = (float) (scale / 2);
    float b = (float) (shift / 2);
    for (int i = 0; i < other.length; i++) {
      float half = Math.abs(x[i]) * a - b;
      work[i] = half + Math.abs(half);
    }
    for (int i = 0; i < other.length; i++) {
      float half = 0.5f - 0.5f * work[i];
      values[i] += 1 - (half + Math.abs(half));
    }
    return this;
  }

  @Override
  Strip softThreshold(double threshold) {
    float t = (float) Math.min(threshold, Float.MAX_VALUE / 4);
    for (int i = 0; i < length; i++) {
      float above = values[i] - t;
      float below = values[i] + t;
      values[i] = 0.5f * ((above + Math.abs(above)) + (below - Math.abs(below)));
    }
    return this;
  }

  @Override
  Strip thresholdAndLimit(double threshold, double factor) {
    float t = (float) Math.min(threshold, Float.MAX_VALUE / 4);
    float rest = (float) (1 - factor);
    // What the threshold leaves beyond factor × |x| is (1 - factor) × |x| less the threshold.
    for (int i = 0; i < length; i++) {
      float above = rest * values[i] - t;
      float below = rest * values[i] + t;
      work[i] = (above + Math.abs(above)) + (below - Math.abs(below));
    }
    for (int i = 0; i < length; i++) {
      float above = values[i] - t;
      float below = values[i] + t;
      values[i] = 0.5f * ((above + Math.abs(above)) + (below - Math.abs(below)) - work[i]);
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
