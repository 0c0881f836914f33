package io.github.tlisd.core.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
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

  /** Eigenvalues in falling order, and the eigenvectors of the first ones. */
  record Eigen(double[] values, Matrix vectors) {}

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

  /** Of a Hermitian matrix, with vectors only for the values above the cut. */
  static Eigen eigen(Matrix a, double cut) {
    int n = a.rows();
    double[] diagonal = new double[n];
    Matrix middle = Matrix.blank(n, 1, false);
    var beside = new DoublePointer(n);
    var scales = new DoublePointer(2L * n);
    check(
        a.complex()
            ? openblas.LAPACKE_zhetrd(ORDER, LOWER, n, a.data(), n, middle.data(), beside, scales)
            : openblas.LAPACKE_dsytrd(ORDER, LOWER, n, a.data(), n, middle.data(), beside, scales));
    boolean wanted = cut < Double.POSITIVE_INFINITY;
    Matrix real = Matrix.blank(n, wanted ? n : 0, false);
    check(
        openblas.LAPACKE_dstedc(
            ORDER, (byte) (wanted ? 'I' : 'N'), n, middle.data(), beside, real.data(), n));
    middle.data().get(diagonal);
    double[] values = IntStream.range(0, n).mapToDouble(k -> diagonal[n - 1 - k]).toArray();
    Matrix vectors =
        lastColumns(
            real, (int) Arrays.stream(values).filter(value -> value > cut).count(), a.complex());
    byte left = 'L';
    byte plain = 'N';
    check(
        a.complex()
            ? openblas.LAPACKE_zunmtr(
                ORDER,
                left,
                LOWER,
                plain,
                n,
                vectors.columns(),
                a.data(),
                n,
                scales,
                vectors.data(),
                n)
            : openblas.LAPACKE_dormtr(
                ORDER,
                left,
                LOWER,
                plain,
                n,
                vectors.columns(),
                a.data(),
                n,
                scales,
                vectors.data(),
                n));
    return new Eigen(values, vectors);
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

  /** The last first. */
  private static Matrix lastColumns(Matrix real, int count, boolean complex) {
    int n = real.rows();
    int parts = complex ? 2 : 1;
    double[] column = new double[n];
    double[] entries = new double[parts * n * count];
    for (int k = 0; k < count; k++) {
      real.data().getPointer((long) (n - 1 - k) * n).get(column);
      for (int i = 0; i < n; i++) {
        entries[parts * (i + k * n)] = column[i];
      }
    }
    return Matrix.of(entries, n, count, complex);
  }

  private static void check(int status) {
    if (status != 0) {
      throw SymmetricEigen.failure(status);
    }
  }
}
