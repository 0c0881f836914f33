package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Workbench;
import java.awt.Rectangle;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One float a pixel, row by row. Filters repeat the border pixels. A method named {@code
 * ...InPlace} overwrites this plane and returns it; every other leaves it alone.
 */
public record Plane(float[] values, int width, int height) implements Serializable {
  /** From this sigma on, a blur is done on a smaller copy. */
  private static final double WIDE_BLUR = 3;

  /** For each exponent that a float can have, the logarithm of that power of two. */
  private static final float[] WHOLE_LOGS = new float[256];

  static {
    for (int exponent = 0; exponent < WHOLE_LOGS.length; exponent++) {
      WHOLE_LOGS[exponent] = (exponent - 127) * 0.693147f;
    }
  }

  public Plane(int width, int height) {
    this(Workbench.zeros(width * height), width, height);
  }

  public Plane copy() {
    return new Plane(Workbench.copyOf(values), width, height);
  }

  /** A copy that outlives a step of {@link Workbench}, whose arrays all other new planes borrow. */
  public Plane kept() {
    return new Plane(values.clone(), width, height);
  }

  /** With any values, for a caller that sets every one. */
  public static Plane unset(int width, int height) {
    return new Plane(Workbench.floats(width * height), width, height);
  }

  public Plane blank() {
    return new Plane(width, height);
  }

  public Plane minus(Plane other) {
    float[] x = other.values;
    float[] result = Workbench.floats(values.length);
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] - x[i];
    }
    return new Plane(result, width, height);
  }

  public Plane times(Plane other) {
    float[] x = other.values;
    float[] result = Workbench.floats(values.length);
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] * x[i];
    }
    return new Plane(result, width, height);
  }

  public Plane times(float factor) {
    float[] result = Workbench.floats(values.length);
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] * factor;
    }
    return new Plane(result, width, height);
  }

  public float mean() {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return (float) (sum / values.length);
  }

  /** The sum of the products: in four sums, which need not wait for each other. */
  public float dot(Plane other) {
    float[] x = values;
    float[] y = other.values;
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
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
      float rest = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000) - 1;
      float log =
          WHOLE_LOGS[(bits >>> 23) & 255]
              + rest * (0.98620f + rest * (-0.40706f + rest * 0.11401f));
      int sign = Float.floatToRawIntBits(values[i]) & Integer.MIN_VALUE;
      values[i] = Float.intBitsToFloat(Float.floatToRawIntBits(log) | sign);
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

  public Plane subtractFromInPlace(Plane other) {
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] = x[i] - values[i];
    }
    return this;
  }

  /** Adds each plane times its factor. */
  public Plane addInPlace(float[] factors, List<Plane> planes) {
    addInto(List.of(this), new float[][] {factors}, planes.size(), planes::get);
    return this;
  }

  /**
   * Adds to each sum every term, times its factor in that sum's row. Each term is asked for once,
   * and serves all sums while it is in the cache; it may be overwritten four terms later.
   */
  public static void addInto(
      List<Plane> sums, float[][] rows, int count, IntFunction<Plane> terms) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      Plane[] four = {terms.apply(k), terms.apply(k + 1), terms.apply(k + 2), terms.apply(k + 3)};
      for (int s = 0; s < rows.length; s++) {
        addFourInto(four, rows[s], k, sums.get(s).values);
      }
    }
    for (; k < count; k++) {
      Plane term = terms.apply(k);
      for (int s = 0; s < rows.length; s++) {
        sums.get(s).addInPlace(rows[s][k], term);
      }
    }
  }

  /** Four at a time, since storing the sum costs as much as adding to it. */
  private static void addFourInto(Plane[] four, float[] row, int first, float[] sum) {
    float[] a = four[0].values;
    float[] b = four[1].values;
    float[] c = four[2].values;
    float[] d = four[3].values;
    float wa = row[first];
    float wb = row[first + 1];
    float wc = row[first + 2];
    float wd = row[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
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

  /** To within that far of zero. */
  public Plane clampInPlace(float size) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(-size, Math.min(size, values[i]));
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
    float[] x = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], x[i]);
    }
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
    return new SeparableFilter(
            radius, new Plane(taps, taps.length, 1).multiplyInPlace(1 / sum).values)
        .apply(this);
  }

  /** What a blur takes away. */
  public Plane detail(double sigma) {
    return blur(sigma).subtractFromInPlace(this);
  }

  /** A blur over the pixels of weight 1 alone, which also fills in between them. */
  public Plane blurWhere(Plane weights, double sigma) {
    return new WeightedBlur(weights, sigma).of(this);
  }

  /** The largest value in a square around each pixel. */
  public Plane dilate(int radius) {
    return new SeparableFilter(radius, null).apply(this);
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
    Plane result = unset(area.width, area.height);
    for (int y = 0; y < area.height; y++) {
      System.arraycopy(
          values, (area.y + y) * width + area.x, result.values, y * area.width, area.width);
    }
    return result;
  }

  /** Undoes {@link #crop}. */
  public void pasteInto(Plane whole, Rectangle area) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(values, y * width, whole.values, (area.y + y) * whole.width + area.x, width);
    }
  }

  /** For each k, the planes k of those lists, one above the other. All have one size. */
  public static List<Plane> stackedEach(List<List<Plane>> lists) {
    Plane first = lists.get(0).get(0);
    List<Plane> stacks =
        Stream.generate(() -> new Plane(first.width, first.height * lists.size()))
            .limit(lists.get(0).size())
            .toList();
    for (int n = 0; n < lists.size(); n++) {
      for (int k = 0; k < stacks.size(); k++) {
        System.arraycopy(
            lists.get(n).get(k).values,
            0,
            stacks.get(k).values,
            n * first.values.length,
            first.values.length);
      }
    }
    return stacks;
  }

  /** The means of blocks of step × step pixels. */
  public Plane shrunk(int step) {
    return step == 1 ? copy() : Blocks.means(this, step);
  }

  /** Undoes {@link #shrunk}, bilinearly. */
  public Plane enlarged(int step, int fullWidth, int fullHeight) {
    return Blocks.spread(this, step, fullWidth, fullHeight);
  }
}
