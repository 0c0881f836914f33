package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.blas.BlasVector;
import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;

/** Forms the Gram matrix of a slice, as {@link Kernels#gram}. */
final class SliceGram {
  /** Rows of a Gram matrix that add up accurately in float. */
  private static final int GRAM_ROWS = 8192;

  /** Multiplications from which a Gram matrix is worth two tasks. */
  private static final int SHARED_WORK = 1 << 26;

  /** Partial sums of a Gram matrix. Fixed, so that rounding does not depend on the cores. */
  private static final int MOST_SUMS = 32;

  /**
   * Rows that are mirrored together: one cache line. The columns that they become share one set of
   * the cache if the side is a power of two, and no more fit there.
   */
  private static final int MIRRORED = 8;

  private final HostSlice slice;
  private final DataType precision;
  private final int columns;
  private final int length;

  SliceGram(HostSlice slice, DataType precision) {
    this.slice = slice;
    this.precision = precision;
    columns = slice.columns();
    length = slice.parts().size() * columns * columns;
  }

  Gram form() {
    int least = (long) slice.rows() * columns * columns < SHARED_WORK ? 1 : 2;
    int tasks = Math.max(least, Math.min(MOST_SUMS, Parallel.pieces(slice.rows(), GRAM_ROWS)));
    var sums = new DoublePointer((long) tasks * length);
    IntFunction<DoublePointer> sumOf = task -> sums.getPointer((long) task * length);
    Parallel.forEach(
        tasks,
        task ->
            putProducts(
                slice.firstRow(task, tasks), slice.firstRow(task + 1, tasks), sumOf.apply(task)));
    var total = new BlasVector(sums, length);
    for (int task = 1; task < tasks; task++) {
      total.addScaled(new BlasVector(sumOf.apply(task), length), 1);
    }
    try (Scratch scratch = Scratch.borrow(DataType.DOUBLE)) {
      double[] products = scratch.doubles(0, length);
      sums.get(products, 0, length);
      sums.put(
          slice.isComplex() ? hermitian(products, scratch.doubles(1, length)) : symmetric(products),
          0,
          length);
    }
    return new Gram(sums, Math.sqrt(total.dot(total)));
  }

  private void putProducts(int from, int to, DoublePointer into) {
    try (Scratch scratch = Scratch.borrow(precision)) {
      if (precision == DataType.DOUBLE) {
        multiply(from, to, new BlasMatrix(into, 0, columns, false), scratch);
        return;
      }
      HostMemory floats = scratch.tile(0, length);
      multiply(from, to, floats.matrix(0, columns, false), scratch);
      double[] doubles = scratch.doubles(0, length);
      floats.read(0, doubles, length);
      into.put(doubles, 0, length);
    }
  }

  /**
   * Over those rows, the lower triangle of AᵀA. For a complex slice, that of (A + B)ᵀ(A + B), and
   * after it AᵀB: two products, where the real and imaginary parts themselves would take three.
   */
  private void multiply(int from, int to, BlasMatrix squares, Scratch scratch) {
    boolean inPlace = precision == slice.type() && !slice.isComplex();
    int step =
        inPlace ? to - from : Math.max(2 * HostSlice.SHORTEST_BAND, HostSlice.TILE / columns);
    for (int row = from; row < to; row += step) {
      int height = Math.min(step, to - row);
      List<BlasMatrix> band =
          precision == slice.type() ? slice.band(row) : converted(row, height, scratch);
      int kept = row == from ? 0 : 1;
      BlasMatrix sum = band.get(0);
      if (band.size() > 1) {
        sum = slice.tile(scratch, 2, height, columns);
        sum.set(height, columns, band.get(0));
        sum.add(height, columns, band.get(1));
        squares
            .from(0, columns)
            .setProduct(columns, height, columns, band.get(0).transpose(), band.get(1), kept);
      }
      squares.setLowerGram(height, columns, sum, kept);
    }
  }

  private double[] symmetric(double[] lower) {
    for (int top = 0; top < columns; top += MIRRORED) {
      int end = Math.min(columns, top + MIRRORED);
      for (int j = 0; j < end; j++) {
        for (int i = Math.max(top, j); i < end; i++) {
          lower[j + i * columns] = lower[i + j * columns];
        }
      }
    }
    return lower;
  }

  private double[] hermitian(double[] products, double[] gram) {
    int area = columns * columns;
    for (int top = 0; top < columns; top += MIRRORED) {
      int end = Math.min(columns, top + MIRRORED);
      for (int j = 0; j < end; j++) {
        for (int i = Math.max(top, j); i < end; i++) {
          int below = i + j * columns;
          int above = j + i * columns;
          double real = products[below] - products[area + below] - products[area + above];
          double imaginary = products[area + below] - products[area + above];
          gram[2 * below] = real;
          gram[2 * below + 1] = imaginary;
          gram[2 * above] = real;
          gram[2 * above + 1] = -imaginary;
        }
      }
    }
    return gram;
  }

  /** A copy of a band in the scratch's precision. */
  private List<BlasMatrix> converted(int row, int height, Scratch scratch) {
    HostMemory tile = scratch.tile(1, slice.parts().size() * height * columns);
    List<BlasMatrix> copies = new ArrayList<>();
    for (BlasMatrix part : slice.band(row)) {
      int run = part.transposed() ? columns : height;
      long start = (long) copies.size() * height * columns;
      float[] floats = new float[run];
      double[] doubles = new double[run];
      for (int k = 0; k < (part.transposed() ? height : columns); k++) {
        slice.memory().read(part.offset() + (long) k * part.stride(), floats, run);
        widen(floats, doubles);
        tile.write(start + (long) k * run, doubles, run);
      }
      copies.add(tile.matrix(start, run, part.transposed()));
    }
    return copies;
  }

  private static void widen(float[] floats, double[] doubles) {
    for (int i = 0; i < floats.length; i++) {
      doubles[i] = floats[i];
    }
  }
}
