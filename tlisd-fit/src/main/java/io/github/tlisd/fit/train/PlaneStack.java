package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.image.internal.Plane;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.FloatPointer;

/**
 * Planes of one size, one after another in native memory: to BLAS, a matrix with a column each.
 *
 * @param values the same memory as {@code start}
 */
record PlaneStack(
    FloatPointer start, FloatBuffer values, int offset, int width, int height, int count) {
  /**
   * The JIT vectorises loops over arrays and not over buffers, so runs this long are copied out.
   */
  private static final int RUN = 2048;

  private static final ThreadLocal<float[][]> RUNS =
      ThreadLocal.withInitial(() -> new float[2][RUN]);

  private static final float[] ZEROS = new float[RUN];

  int cells() {
    return width * height;
  }

  /** That many of its planes, from a first one. */
  PlaneStack planes(int first, int many) {
    return new PlaneStack(start, values, offset + first * cells(), width, height, many);
  }

  BlasMatrix matrix() {
    return new BlasMatrix(start, offset, cells(), false);
  }

  /** Sets each plane of the other stack to a function of this one's. */
  void mapInto(PlaneStack other, BiFunction<Plane, Integer, Plane> function) {
    for (int k = 0; k < count; k++) {
      other.set(k, function.apply(plane(k), k).values());
    }
  }

  Plane plane(int k) {
    return new Plane(get(k), width, height);
  }

  float[] get(int k) {
    float[] plane = new float[cells()];
    values.get(offset + k * cells(), plane);
    return plane;
  }

  List<Plane> toPlanes() {
    return IntStream.range(0, count).mapToObj(this::plane).toList();
  }

  void set(int k, float[] plane) {
    values.put(offset + k * cells(), plane);
  }

  /** Sets nine stacks like this one: its planes moved as a {@code Layer} of 3 × 3 takes them. */
  void shiftInto(PlaneStack nine) {
    int length = count * cells();
    for (int place = 0; place < 9; place++) {
      int right = place % 3 - 1;
      int down = place / 3 - 1;
      int shift = Math.max(-length, Math.min(length, down * width + right));
      int to = nine.offset + place * length;
      nine.values.put(
          to + Math.max(0, -shift), values, offset + Math.max(0, shift), length - Math.abs(shift));
      // What came from beyond an edge is zero.
      for (int row = 0; right != 0 && row < count * height; row++) {
        nine.values.put(to + row * width + (right < 0 ? 0 : width - 1), 0);
      }
      for (int k = 0; down != 0 && k < count; k++) {
        nine.values.put(to + k * cells() + (down < 0 ? 0 : cells() - width), ZEROS, 0, width);
      }
    }
  }

  void fill(float value) {
    float[] run = RUNS.get()[0];
    Arrays.fill(run, value);
    for (int at = 0; at < count * cells(); at += RUN) {
      values.put(offset + at, run, 0, Math.min(RUN, count * cells() - at));
    }
  }

  /** Sets each value to zero where the other stack's is not positive. That may be this one. */
  void keepWherePositive(PlaneStack other) {
    float[] own = RUNS.get()[0];
    float[] signs = RUNS.get()[1];
    for (int at = 0; at < count * cells(); at += RUN) {
      int length = Math.min(RUN, count * cells() - at);
      values.get(offset + at, own, 0, length);
      other.values.get(other.offset + at, signs, 0, length);
      keepWherePositive(own, signs, length);
      values.put(offset + at, own, 0, length);
    }
  }

  private static void keepWherePositive(float[] own, float[] signs, int length) {
    for (int i = 0; i < length; i++) {
      // A product, since a branch here would be mispredicted half the time.
      own[i] *= Math.min(1, (signs[i] + Math.abs(signs[i])) * 1e20f);
    }
  }
}
