package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.kernels.Factor;
import java.util.List;

/**
 * A complex matrix a + ib, by which a complex band is multiplied in Gauss's three real products,
 * and not in four. A band is its real part and its imaginary part.
 */
final class ComplexRoot implements AutoCloseable {
  private final int rows;
  private final int columns;
  private final BlasMatrix real;

  /** -(a + b) and b - a. */
  private final BlasMatrix negatedSum;

  private final BlasMatrix difference;

  ComplexRoot(Factor complex, boolean single) {
    rows = complex.rows() / 2;
    columns = complex.columns();
    real = BlasMatrix.blank(rows, 3 * columns, single);
    negatedSum = real.from(0, columns);
    difference = real.from(0, 2 * columns);
    double[] given = complex.entries();
    double[][] column = new double[3][rows];
    for (int k = 0; k < columns; k++) {
      for (int i = 0, at = 2 * k * rows; i < rows; i++, at += 2) {
        column[0][i] = given[at];
        column[1][i] = -(given[at] + given[at + 1]);
        column[2][i] = given[at + 1] - given[at];
      }
      real.from(0, k).put(column[0]);
      negatedSum.from(0, k).put(column[1]);
      difference.from(0, k).put(column[2]);
    }
  }

  int columns() {
    return columns;
  }

  /**
   * Multiplies a band by this matrix and then by its adjoint, in place.
   *
   * @param between room for a band of this matrix's columns
   * @param sum room for one part of the band
   */
  void project(int height, List<BlasMatrix> band, List<BlasMatrix> between, BlasMatrix sum) {
    multiply(height, band, false, between, sum);
    multiply(height, between, true, band, sum);
  }

  private void multiply(
      int height, List<BlasMatrix> from, boolean adjoint, List<BlasMatrix> into, BlasMatrix sum) {
    int inner = adjoint ? columns : rows;
    int width = adjoint ? rows : columns;
    sum.set(height, inner, from.get(0));
    sum.add(height, inner, from.get(1));
    into.get(0).setProduct(height, inner, width, sum, adjoint ? real.transpose() : real, 0);
    into.get(1).set(height, width, into.get(0));
    into.get(0)
        .setProduct(
            height, inner, width, from.get(1), adjoint ? difference.transpose() : negatedSum, 1);
    into.get(1)
        .setProduct(
            height, inner, width, from.get(0), adjoint ? negatedSum.transpose() : difference, 1);
  }

  @Override
  public void close() {
    real.base().close();
  }
}
