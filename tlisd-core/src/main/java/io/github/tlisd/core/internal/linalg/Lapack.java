package io.github.tlisd.core.internal.linalg;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/**
 * The factorisations that ND4J has for no complex matrix, from its OpenBLAS. Each overwrites the
 * matrix that it is given.
 */
public final class Lapack {
  private static final int ORDER = openblas.LAPACK_COL_MAJOR;
  private static final byte LOWER = 'L';

  /** The thin A = U diag(values) V*. */
  public record Svd(Matrix u, double[] values, Matrix v) {}

  private Lapack() {}

  public static Svd svd(Matrix a) {
    int rank = Math.min(a.rows(), a.columns());
    Matrix u = Matrix.blank(a.rows(), rank, a.complex());
    Matrix values = Matrix.blank(rank, 1, false);
    Matrix right = Matrix.blank(rank, a.columns(), a.complex());
    byte thin = 'S';
    check(
        a.complex()
            ? openblas.LAPACKE_zgesdd(
                ORDER,
                thin,
                a.rows(),
                a.columns(),
                a.data(),
                a.rows(),
                values.data(),
                u.data(),
                a.rows(),
                right.data(),
                rank)
            : openblas.LAPACKE_dgesdd(
                ORDER,
                thin,
                a.rows(),
                a.columns(),
                a.data(),
                a.rows(),
                values.data(),
                u.data(),
                a.rows(),
                right.data(),
                rank));
    return new Svd(u, values.entries(), right.adjoint());
  }

  /** Of a Hermitian matrix. It is left with the reflectors, whose factors go to the scales. */
  static void tridiagonalise(Matrix a, double[] diagonal, double[] beside, Matrix scales) {
    int n = a.rows();
    var middle = new DoublePointer(n);
    var side = new DoublePointer(n);
    check(
        a.complex()
            ? openblas.LAPACKE_zhetrd(ORDER, LOWER, n, a.data(), n, middle, side, scales.data())
            : openblas.LAPACKE_dsytrd(ORDER, LOWER, n, a.data(), n, middle, side, scales.data()));
    middle.get(diagonal);
    side.get(beside, 0, n - 1);
  }

  /** In falling order. */
  static void tridiagonalValues(double[] diagonal, double[] beside, double[] values) {
    int n = diagonal.length;
    double[] rising = diagonal.clone();
    check(openblas.LAPACKE_dsterf(n, rising, beside.clone()));
    Arrays.setAll(values, k -> rising[n - 1 - k]);
  }

  /** Fills a matrix with the leading eigenvectors, by divide and conquer. */
  static void tridiagonalVectors(double[] diagonal, double[] beside, Matrix vectors) {
    int n = diagonal.length;
    Matrix all = Matrix.blank(n, n, false);
    check(
        openblas.LAPACKE_dstedc(
            ORDER,
            (byte) 'I',
            n,
            new DoublePointer(diagonal),
            new DoublePointer(beside),
            all.data(),
            n));
    double[] real = new double[n];
    double[] column = new double[vectors.parts() * n];
    for (int k = 0; k < vectors.columns(); k++) {
      all.columns(n - 1 - k, n - k).data().get(real);
      for (int i = 0; i < n; i++) {
        column[vectors.parts() * i] = real[i];
      }
      vectors.setColumn(k, column);
    }
  }

  /**
   * Sets the upper triangle of t so that the reflectors in v multiply to I - v t v*. It gives v the
   * ones and zeros that LAPACK only implies.
   */
  static void blockFactor(Matrix v, Matrix scales, Matrix t) {
    int count = v.columns();
    double[] top = new double[v.parts() * count];
    top[top.length - v.parts()] = 1;
    for (int j = 0; j < count; j++) {
      int length = v.parts() * (j + 1);
      v.columns(j, j + 1).data().put(top, top.length - length, length);
    }
    byte forward = 'F';
    byte byColumns = 'C';
    check(
        v.complex()
            ? openblas.LAPACKE_zlarft_work(
                ORDER,
                forward,
                byColumns,
                v.rows(),
                count,
                v.data(),
                v.stride(),
                scales.data(),
                t.data(),
                count)
            : openblas.LAPACKE_dlarft_work(
                ORDER,
                forward,
                byColumns,
                v.rows(),
                count,
                v.data(),
                v.stride(),
                scales.data(),
                t.data(),
                count));
  }

  /** An orthonormal basis of its columns. */
  static Matrix orthonormalise(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    var scales = new DoublePointer(2L * n);
    if (a.complex()) {
      check(openblas.LAPACKE_zgeqrf(ORDER, m, n, a.data(), m, scales));
      check(openblas.LAPACKE_zungqr(ORDER, m, n, n, a.data(), m, scales));
    } else {
      check(openblas.LAPACKE_dgeqrf(ORDER, m, n, a.data(), m, scales));
      check(openblas.LAPACKE_dorgqr(ORDER, m, n, n, a.data(), m, scales));
    }
    return a;
  }

  static boolean isPositiveDefinite(Matrix a) {
    int n = a.rows();
    return (a.complex()
            ? openblas.LAPACKE_zpotrf_work(ORDER, LOWER, n, a.data(), n)
            : openblas.LAPACKE_dpotrf_work(ORDER, LOWER, n, a.data(), n))
        == 0;
  }

  private static void check(int status) {
    if (status != 0) {
      throw SymmetricEigen.failure(status);
    }
  }
}
