package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Multiplies a slice by a matrix and then by its transpose, as {@link Kernels#project}. */
final class SliceProjection {
  private static final int LONGEST_BAND = 1 << 14;

  /** Up to this width, gemm would spend its time on copying a long slice. */
  private static final int THIN = 8;

  /** The rows of a band then, and the columns of it that stay in the cache together. */
  private static final int THIN_BAND = 8192;

  private static final int THIN_GROUP = 4;

  /** From this width, a product saved outweighs the sums that take its place. */
  private static final int WIDE = 64;

  private final HostSlice slice;
  private final int rows;
  private final int columns;

  SliceProjection(HostSlice slice) {
    this.slice = slice;
    rows = slice.rows();
    columns = slice.columns();
  }

  void project(Factor root) {
    int size = root.rows();
    int width = slice.parts().size() * root.columns();
    // One square factor is cheaper than two wide ones on a slice of many rows.
    boolean square = 2L * rows * width > ((long) rows + width) * size;
    if (width == 0) {
      clear();
    } else if (!slice.isComplex()) {
      projectReal(root, square);
    } else if (square || width < WIDE) {
      projectReal(realForm(root), square);
    } else {
      projectComplex(root);
    }
  }

  private void clear() {
    Sweeps.over(
        slice.type(),
        slice.parts().get(0).offset(),
        (long) slice.parts().size() * rows * columns,
        (scratch, at, count) -> scratch.strip(1).zero(count).store(slice.memory(), at));
  }

  /** That which acts on [A B]: a column a + ib becomes (a, -b) and (b, a). */
  private Factor realForm(Factor complex) {
    double[] given = complex.entries();
    double[] real = new double[2 * given.length];
    for (int at = 0; at < given.length; at += 2 * columns) {
      for (int i = 0; i < columns; i++) {
        real[2 * at + i] = given[at + 2 * i];
        real[2 * at + columns + i] = -given[at + 2 * i + 1];
        real[2 * at + 2 * columns + i] = given[at + 2 * i + 1];
        real[2 * at + 3 * columns + i] = given[at + 2 * i];
      }
    }
    return new Factor(real, complex.rows(), 2 * complex.columns());
  }

  private void projectReal(Factor root, boolean square) {
    int size = root.rows();
    int width = root.columns();
    BlasMatrix thin = BlasMatrix.of(root.entries(), size, slice.memory().isFloat());
    BlasMatrix last =
        square ? BlasMatrix.blank(size, size, slice.memory().isFloat()) : thin.transpose();
    try {
      if (square) {
        last.setProduct(size, width, size, thin, thin.transpose(), 0);
      }
      if (!square && width <= THIN && rows >= THIN_BAND / 4 && !slice.parts().get(0).transposed()) {
        int bands = Parallel.pieces(rows, THIN_BAND);
        Parallel.forEach(
            bands,
            band ->
                projectThinBand(
                    slice.firstRow(band, bands), slice.firstRow(band + 1, bands), thin, width));
        return;
      }
      int inner = square ? size : width;
      int bands =
          Parallel.pieces(
              rows,
              Math.max(HostSlice.SHORTEST_BAND, Math.min(LONGEST_BAND, HostSlice.TILE / inner)));
      Parallel.forEach(
          bands,
          band ->
              multiplyBand(
                  slice.firstRow(band, bands),
                  slice.firstRow(band + 1, bands),
                  square ? null : thin,
                  last,
                  inner));
    } finally {
      thin.base().close();
      last.base().close();
    }
  }

  private void projectComplex(Factor complex) {
    int bands = Parallel.pieces(rows, HostSlice.SHORTEST_BAND);
    try (var root = new ComplexRoot(complex, slice.memory().isFloat())) {
      Parallel.forEach(
          bands,
          band -> {
            int from = slice.firstRow(band, bands);
            int height = slice.firstRow(band + 1, bands) - from;
            try (Scratch scratch = Scratch.borrow(slice.type())) {
              List<BlasMatrix> between =
                  List.of(
                      slice.tile(scratch, 0, height, root.columns()),
                      slice.tile(scratch, 1, height, root.columns()));
              root.project(
                  height, slice.band(from), between, slice.tile(scratch, 2, height, columns));
            }
          });
    }
  }

  /** The parts of a tall slice follow each other, and so are one matrix. */
  private void projectThinBand(int from, int to, BlasMatrix root, int width) {
    int height = to - from;
    int size = slice.parts().size() * columns;
    BlasMatrix band = slice.parts().get(0).from(from, 0);
    try (Scratch scratch = Scratch.borrow(slice.type())) {
      BlasMatrix tile = slice.tile(scratch, 0, height, width);
      for (int j = 0; j < size; j += THIN_GROUP) {
        int count = Math.min(THIN_GROUP, size - j);
        tile.setProductByColumns(
            height, count, width, band.from(0, j), root.from(j, 0), j == 0 ? 0 : 1);
      }
      band.setProductByColumns(height, width, size, tile, root.transpose(), 0);
    }
  }

  /** Through a tile of that width: the band times the first factor, or its plain copy. */
  private void multiplyBand(
      int from, int to, @Nullable BlasMatrix first, BlasMatrix last, int width) {
    int height = to - from;
    List<BlasMatrix> band = slice.band(from);
    try (Scratch scratch = Scratch.borrow(slice.type())) {
      BlasMatrix tile = slice.tile(scratch, 0, height, width);
      for (int p = 0; p < band.size(); p++) {
        if (first == null) {
          tile.from(0, p * columns).set(height, columns, band.get(p));
        } else {
          tile.setProduct(height, columns, width, band.get(p), first.from(p * columns, 0), p);
        }
      }
      for (int p = 0; p < band.size(); p++) {
        band.get(p).setProduct(height, width, columns, tile, last.from(0, p * columns), 0);
      }
    }
  }
}
