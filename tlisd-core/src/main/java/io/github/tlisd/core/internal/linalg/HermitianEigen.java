package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.Parallel;
import java.util.List;

/**
 * Eigenvalues of a real or complex Hermitian matrix in falling order, and the eigenvectors of the
 * first ones.
 */
@SuppressWarnings("ArrayRecordComponent")
record HermitianEigen(double[] values, Matrix vectors) {
  /** Below this side, LAPACK's own steps are as quick. */
  private static final int LEAST_SIDE = 48;

  /** From this side, a second core is worth waking while the values are found. */
  private static final int LONG_SIDE = 256;

  /** Vectors in a task, at most; and the entries from which they are worth two tasks. */
  private static final int GROUP = 256;

  private static final int SHARED = 1 << 13;

  /** With vectors only for the values above the cut. It overwrites the matrix. */
  static HermitianEigen of(Matrix a, double cut) {
    int n = a.rows();
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    Matrix scales = Matrix.blank(n, 1, a.complex());
    if (a.complex() && n >= LEAST_SIDE) {
      new ComplexReduction(a).run(diagonal, beside, scales);
    } else {
      Lapack.tridiagonalise(a, diagonal, beside, scales);
    }
    var reflectors = new Reflectors(a, scales);
    double[] values = new double[n];
    List<Runnable> jobs =
        List.of(() -> Lapack.tridiagonalValues(diagonal, beside, values), reflectors::prepare);
    if (n < LONG_SIDE) {
      jobs.forEach(Runnable::run);
    } else {
      Parallel.forEach(jobs.size(), index -> jobs.get(index).run());
    }
    int count = 0;
    while (count < n && values[count] > cut) {
      count++;
    }
    Matrix vectors = Matrix.blank(n, count, a.complex());
    if (count == 0) {
      return new HermitianEigen(values, vectors);
    }
    boolean oneByOne = n >= LEAST_SIDE && Tridiagonal.areApart(values, count);
    if (!oneByOne) {
      Lapack.tridiagonalVectors(diagonal, beside, vectors);
    }
    int groups = Math.max(n * count < SHARED ? 1 : 2, Parallel.pieces(count, GROUP));
    Parallel.forEach(
        groups,
        index -> {
          int first = index * vectors.columns() / groups;
          Matrix group = vectors.columns(first, (index + 1) * vectors.columns() / groups);
          if (oneByOne) {
            new Tridiagonal(diagonal, beside, values[0]).fill(group, values, first);
          }
          reflectors.applyTo(group);
        });
    return new HermitianEigen(values, vectors);
  }
}
