package io.github.tlisd.core.internal.linalg;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/**
 * Reduces a Hermitian matrix to a real tridiagonal one, with the results of LAPACK's zhetrd for the
 * lower triangle. That spends most of its time in a Hermitian product for which OpenBLAS has no
 * kernel newer than SSE2. Here it is made of general products, on blocks that stay in the cache.
 */
final class ComplexReduction {
  /** Columns that are reduced before the rest is brought up to date. */
  private static final int PANEL = 24;

  /** Columns of a block. On the diagonal, a block is kept whole. */
  private static final int BLOCK = 48;

  private static final int ORDER = openblas.CblasColMajor;
  private static final int PLAIN = openblas.CblasNoTrans;
  private static final int ADJOINT = openblas.CblasConjTrans;

  private final int n;
  private final Cursor matrix;

  /** A panel's pending change is -left × right*; they hold v and w in turn, and w and v. */
  private final Cursor left;

  private final Cursor right;
  private final Cursor small;
  private final Cursor number = Cursor.of(Matrix.blank(1, 1, true));
  private final DoublePointer one = new DoublePointer(1.0, 0.0);
  private final DoublePointer minusOne = new DoublePointer(-1.0, 0.0);
  private final DoublePointer zero = new DoublePointer(0.0, 0.0);

  /** A pointer that keeps no memory alive. Those derived from it need no phantom reference. */
  private static final class Unowned extends DoublePointer {
    Unowned(DoublePointer owner) {
      address = owner.address() + Double.BYTES * owner.position();
    }
  }

  /** Points into a matrix, which its PointerScope keeps. */
  private record Cursor(int rows, DoubleBuffer entries, DoublePointer start) {
    static Cursor of(Matrix matrix) {
      return new Cursor(matrix.rows(), matrix.data().asBuffer(), new Unowned(matrix.data()));
    }

    int index(int row, int column) {
      return 2 * (row + column * rows);
    }

    DoublePointer at(int row, int column) {
      return start.getPointer(index(row, column));
    }

    void set(int row, int column, double real, double imaginary) {
      entries.put(index(row, column), real).put(index(row, column) + 1, imaginary);
    }

    double real(int row, int column) {
      return entries.get(index(row, column));
    }

    double imaginary(int row, int column) {
      return entries.get(index(row, column) + 1);
    }
  }

  /** Both triangles must be set. */
  ComplexReduction(Matrix hermitian) {
    n = hermitian.rows();
    matrix = Cursor.of(hermitian);
    left = Cursor.of(Matrix.blank(n, 2 * PANEL, true));
    right = Cursor.of(Matrix.blank(n, 2 * PANEL, true));
    small = Cursor.of(Matrix.blank(2 * PANEL, 1, true));
  }

  /** Leaves the reflectors in the matrix, and their factors in {@code scales}. */
  void run(double[] diagonal, double[] beside, Matrix scales) {
    var factors = Cursor.of(scales);
    for (int j = 0; j < n; j++) {
      int pending = 2 * (j % PANEL);
      for (int k = 0; k < pending; k++) {
        small.set(k, 0, right.real(j, k), -right.imaginary(j, k));
      }
      product(PLAIN, n - j, pending, minusOne, left.at(j, 0), small.at(0, 0), one, matrix.at(j, j));
      diagonal[j] = matrix.real(j, j);
      if (j + 1 < n) {
        openblas.LAPACKE_zlarfg_work(
            n - j - 1, matrix.at(j + 1, j), matrix.at(j + 2, j), 1, factors.at(j, 0));
        beside[j] = matrix.real(j + 1, j);
        matrix.set(j + 1, j, 1, 0);
        addToPanel(j, pending, factors.real(j, 0), factors.imaginary(j, 0));
        if (pending + 2 == 2 * PANEL) {
          applyPanel(j + 1);
        }
      }
    }
  }

  /** With that column's reflector v and its factor τ, w = τ A v - |τ|² (v* A v) v / 2. */
  private void addToPanel(int j, int pending, double real, double imaginary) {
    int from = j + 1;
    int rows = n - from;
    DoublePointer v = matrix.at(from, j);
    openblas.cblas_zcopy(rows, v, 1, left.at(from, pending), 1);
    openblas.cblas_zcopy(rows, v, 1, right.at(from, pending + 1), 1);
    timesTheRest(j, pending + 1);
    DoublePointer w = left.at(from, pending + 1);
    product(ADJOINT, rows, pending, one, right.at(from, 0), v, zero, small.at(0, 0));
    product(PLAIN, rows, pending, minusOne, left.at(from, 0), small.at(0, 0), one, w);
    double form = openblas.cblas_ddot(2 * rows, v, 1, w, 1);
    number.set(0, 0, real, imaginary);
    openblas.cblas_zscal(rows, number.at(0, 0), w, 1);
    openblas.cblas_daxpy(2 * rows, -(real * real + imaginary * imaginary) * form / 2, v, 1, w, 1);
    openblas.cblas_zcopy(rows, w, 1, right.at(from, pending), 1);
  }

  /** Sets a column of {@code left} to the matrix beyond column j times the reflector there. */
  private void timesTheRest(int j, int column) {
    for (int from = j + 1, to; from < n; from = to) {
      to = blockEnd(from);
      DoublePointer kept = from == j + 1 ? zero : one;
      DoublePointer v = matrix.at(from, j);
      product(
          PLAIN, n - from, to - from, one, matrix.at(from, from), v, kept, left.at(from, column));
      v = matrix.at(to, j);
      product(ADJOINT, n - to, to - from, one, matrix.at(to, from), v, one, left.at(from, column));
    }
  }

  private void applyPanel(int start) {
    for (int from = start, to; from < n; from = to) {
      to = blockEnd(from);
      openblas.cblas_zgemm(
          ORDER,
          PLAIN,
          ADJOINT,
          n - from,
          to - from,
          2 * PANEL,
          minusOne,
          left.at(from, 0),
          n,
          right.at(from, 0),
          n,
          one,
          matrix.at(from, from),
          n);
    }
  }

  private int blockEnd(int column) {
    return Math.min(n, (column / BLOCK + 1) * BLOCK);
  }

  /** Sets y = factor × a x + kept × y, or the same with a*. */
  private void product(
      int flag,
      int rows,
      int columns,
      DoublePointer factor,
      DoublePointer a,
      DoublePointer x,
      DoublePointer kept,
      DoublePointer y) {
    if (rows > 0 && columns > 0) {
      openblas.cblas_zgemv(ORDER, flag, rows, columns, factor, a, n, x, 1, kept, y, 1);
    }
  }
}
