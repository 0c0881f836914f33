package io.github.tlisd.core.internal.kernels;

import io.github.tlisd.core.internal.Parallel;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Matrix products on one spectral slice, seen with its longer side down. Each core copies a band of
 * rows into a tile that stays in its cache and calls a single-threaded gemm on it: BLAS's own
 * threads split the short sides, which is slow for such thin shapes.
 */
final class HostSlice {
  /** Rows of a tile, counting both parts of a complex slice. */
  private static final int TILE_ROWS = 1024;

  /** Partial sums of a Gram matrix. Fixed, so that rounding does not depend on the cores. */
  private static final int MOST_TASKS = 32;

  private final HostMemory memory;
  private final DataType type;
  private final SpectralSlice slice;
  private final long sliceLength;
  private final int rows;
  private final int columns;
  private final long rowStride;
  private final long columnStride;
  private final int bandRows;
  private final int bands;
  private final int tasks;

  HostSlice(INDArray x, SpectralSlice slice) {
    this.slice = slice;
    memory = HostMemory.writing(x);
    type = x.dataType();
    sliceLength = Sweeps.sliceLength(x);
    boolean tall = x.size(0) >= x.size(1);
    rows = (int) x.size(tall ? 0 : 1);
    columns = (int) x.size(tall ? 1 : 0);
    rowStride = tall ? 1 : x.size(0);
    columnStride = tall ? x.size(0) : 1;
    bandRows = TILE_ROWS / slice.parts();
    bands = Parallel.pieces(rows, bandRows);
    tasks = Math.min(MOST_TASKS, Parallel.pieces(bands, 8));
  }

  double[] gram(DataType precision) {
    double[] gram = new double[columns * columns];
    for (double[] part : Parallel.map(tasks, task -> partialGram(task, precision))) {
      for (int i = 0; i < gram.length; i++) {
        gram[i] += part[i];
      }
    }
    return gram;
  }

  private double[] partialGram(int task, DataType precision) {
    try (Scratch scratch = Scratch.borrow(precision)) {
      RepeatedProduct product = RepeatedProduct.addingGram();
      Scratch.Tile sum = scratch.tile(2, columns, columns);
      sum.memory().write(0, new double[columns * columns], columns * columns);
      for (int band = firstBand(task); band < firstBand(task + 1); band++) {
        int height = height(band);
        Scratch.Tile left = scratch.tile(0, slice.parts() * height, columns);
        Scratch.Tile right = slice.complex() ? scratch.tile(1, 2 * height, columns) : left;
        for (int column = 0; column < columns; column++) {
          long at = (long) column * slice.parts() * height;
          Strip real = scratch.strip(0).gather(memory, start(band, column), rowStride, height);
          real.store(left.memory(), at);
          if (slice.complex()) {
            Strip imaginary =
                scratch.strip(1).gather(memory, start(band, columns + column), rowStride, height);
            imaginary.store(left.memory(), at + height);
            scratch.strip(2).setScaled(real, 1).addScaled(imaginary, 1).store(right.memory(), at);
            imaginary.addScaled(real, -1).store(right.memory(), at + height);
          }
        }
        product.run(left.matrix(), right.matrix(), sum.matrix());
      }
      return sum.memory().toDoubles();
    }
  }

  void multiply(List<INDArray> factors) {
    Parallel.forEach(
        tasks,
        task -> {
          List<RepeatedProduct> products =
              factors.stream().map(factor -> RepeatedProduct.plain()).toList();
          try (Scratch scratch = Scratch.borrow(type)) {
            for (int band = firstBand(task); band < firstBand(task + 1); band++) {
              multiplyBand(band, factors, products, scratch);
            }
          }
        });
  }

  private void multiplyBand(
      int band, List<INDArray> factors, List<RepeatedProduct> products, Scratch scratch) {
    int height = height(band);
    int width = slice.parts() * columns;
    Strip strip = scratch.strip(0);
    Scratch.Tile tile = scratch.tile(0, height, width);
    for (int column = 0; column < width; column++) {
      strip
          .gather(memory, start(band, column), rowStride, height)
          .store(tile.memory(), (long) column * height);
    }
    for (int i = 0; i < factors.size(); i++) {
      Scratch.Tile next = scratch.tile((i + 1) % 2, height, factors.get(i).columns());
      products.get(i).run(tile.matrix(), factors.get(i), next.matrix());
      tile = next;
    }
    for (int column = 0; column < width; column++) {
      strip
          .load(tile.memory(), (long) column * height, height)
          .scatter(memory, start(band, column), rowStride);
    }
  }

  private int firstBand(int task) {
    return (int) ((long) task * bands / tasks);
  }

  private int height(int band) {
    return Math.min(bandRows, rows - band * bandRows);
  }

  /** Where a band begins in a column of [A B]. */
  private long start(int band, int column) {
    int part = slice.first() + column / columns;
    return part * sliceLength + (column % columns) * columnStride + band * rowStride * bandRows;
  }
}
