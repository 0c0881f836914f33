package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Matrix products on one spectral slice, seen with its longer side down. Each core calls a
 * single-threaded BLAS on its own bands of rows: BLAS's own threads split the short sides, which is
 * slow for such thin shapes.
 */
final class HostSlice {
  /** Rows that stay in the cache between the two products of a projection. */
  private static final int BAND = 256;

  /** Rows of a Gram matrix that add up accurately in float. */
  private static final int GRAM_ROWS = 8192;

  /** Partial sums of a Gram matrix. Fixed, so that rounding does not depend on the cores. */
  private static final int MOST_SUMS = 32;

  private final HostMemory memory;
  private final DataType type;
  private final int rows;
  private final int columns;

  /** A, or A and B of a complex slice. */
  private final List<BlasMatrix> parts;

  HostSlice(INDArray x, SpectralSlice slice) {
    memory = HostMemory.writing(x);
    type = x.dataType();
    boolean wide = x.size(0) < x.size(1);
    rows = (int) x.size(wide ? 1 : 0);
    columns = (int) x.size(wide ? 0 : 1);
    parts =
        IntStream.range(slice.first(), slice.first() + slice.parts())
            .mapToObj(p -> memory.matrix(p * Kernels.sliceLength(x), (int) x.size(0), wide))
            .toList();
  }

  double[] gram(DataType precision) {
    int tasks = Math.min(MOST_SUMS, Parallel.pieces(rows, GRAM_ROWS));
    List<double[]> sums =
        Parallel.map(
            tasks, task -> products(share(task, tasks), share(task + 1, tasks), precision));
    double[] total = sums.get(0);
    for (double[] sum : sums.subList(1, tasks)) {
      for (int i = 0; i < total.length; i++) {
        total[i] += sum[i];
      }
    }
    return packed(total);
  }

  /** Over those rows, the lower triangle of AᵀA + BᵀB, and after it AᵀB. */
  private double[] products(int from, int to, DataType precision) {
    double[] products = new double[parts.size() * columns * columns];
    try (Scratch scratch = Scratch.borrow(precision)) {
      HostMemory result = scratch.tile(0, products.length);
      BlasMatrix squares = result.matrix(0, columns, false);
      int step = precision == type ? to - from : 2 * BAND;
      for (int row = from; row < to; row += step) {
        int height = Math.min(step, to - row);
        List<BlasMatrix> band = precision == type ? band(row) : converted(row, height, scratch);
        int kept = row == from ? 0 : 1;
        squares.setLowerGram(height, columns, band.get(0), kept);
        if (band.size() > 1) {
          squares.setLowerGram(height, columns, band.get(1), 1);
          squares
              .from(0, columns)
              .setProduct(columns, height, columns, band.get(0).transpose(), band.get(1), kept);
        }
      }
      result.read(0, products, products.length);
    }
    return products;
  }

  /** As {@link Kernels#gram} gives it. */
  private double[] packed(double[] products) {
    int area = columns * columns;
    double[] gram = parts.size() == 1 ? products : new double[area];
    for (int j = 0; j < columns; j++) {
      for (int i = j; i < columns; i++) {
        double real = products[i + j * columns];
        double imaginary =
            parts.size() == 1
                ? 0
                : products[area + i + j * columns] - products[area + j + i * columns];
        gram[i + j * columns] = real + imaginary;
        gram[j + i * columns] = real - imaginary;
      }
    }
    return gram;
  }

  /** A copy of a band in the scratch's precision. */
  private List<BlasMatrix> converted(int row, int height, Scratch scratch) {
    HostMemory tile = scratch.tile(1, parts.size() * height * columns);
    List<BlasMatrix> copies = new ArrayList<>();
    for (BlasMatrix part : band(row)) {
      int run = part.transposed() ? columns : height;
      long start = (long) copies.size() * height * columns;
      float[] floats = new float[run];
      double[] doubles = new double[run];
      for (int k = 0; k < (part.transposed() ? height : columns); k++) {
        memory.read(part.offset() + (long) k * part.stride(), floats, run);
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

  void multiply(List<Factor> factors) {
    List<BlasMatrix> blocks =
        factors.stream()
            .map(factor -> BlasMatrix.of(factor.entries(), factor.rows(), memory.isFloat()))
            .toList();
    int width = factors.get(factors.size() - 1).rows();
    try {
      Parallel.forEach(
          Parallel.pieces(rows, BAND), band -> multiplyBand(band * BAND, blocks, width));
    } finally {
      blocks.forEach(block -> block.base().close());
    }
  }

  /** Through a tile of that width: the band times the first of two factors, or its plain copy. */
  private void multiplyBand(int row, List<BlasMatrix> factors, int width) {
    int height = Math.min(BAND, rows - row);
    List<BlasMatrix> band = band(row);
    boolean wide = band.get(0).transposed();
    try (Scratch scratch = Scratch.borrow(type)) {
      BlasMatrix tile = scratch.tile(0, height * width).matrix(0, wide ? width : height, wide);
      for (int p = 0; p < band.size(); p++) {
        if (factors.size() == 1) {
          tile.from(0, p * columns).set(height, columns, band.get(p));
        } else {
          tile.setProduct(
              height, columns, width, band.get(p), factors.get(0).from(p * columns, 0), p);
        }
      }
      for (int p = 0; p < band.size(); p++) {
        band.get(p)
            .setProduct(
                height,
                width,
                columns,
                tile,
                factors.get(factors.size() - 1).from(0, p * columns),
                0);
      }
    }
  }

  private List<BlasMatrix> band(int row) {
    return parts.stream().map(part -> part.from(row, 0)).toList();
  }

  private int share(int task, int tasks) {
    return (int) ((long) task * rows / tasks);
  }
}
