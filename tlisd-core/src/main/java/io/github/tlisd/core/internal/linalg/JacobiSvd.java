package io.github.tlisd.core.internal.linalg;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The thin SVD of a complex matrix by one-sided Jacobi rotations. Unlike a Gram matrix it keeps the
 * small singular values, and ND4J has no thin or complex SVD to call instead.
 */
public record JacobiSvd(ComplexMatrix u, ComplexMatrix s, ComplexMatrix v) {
  private static final int MOST_SWEEPS = 60;
  private static final double EPSILON = 1e-15;

  /** Overwrites the matrix. */
  public static JacobiSvd of(ComplexMatrix a) {
    if (a.rows() < a.columns()) {
      JacobiSvd flipped = of(a.conjugateTranspose());
      return new JacobiSvd(flipped.v, flipped.s, flipped.u);
    }
    int n = a.columns();
    ComplexMatrix rotations = ComplexMatrix.zeros(n, n);
    IntStream.range(0, n).forEach(j -> rotations.real()[j][j] = 1);
    double negligible =
        EPSILON * EPSILON * IntStream.range(0, n).mapToDouble(j -> a.dot(j, j)[0]).sum();
    boolean rotated = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int j = 0; j < n; j++) {
        for (int k = j + 1; k < n; k++) {
          rotated |= orthogonalise(a, rotations, j, k, negligible);
        }
      }
    }
    double[] squares = IntStream.range(0, n).mapToDouble(j -> a.dot(j, j)[0]).toArray();
    List<Integer> order =
        IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(j -> -squares[j])).toList();
    var svd =
        new JacobiSvd(
            ComplexMatrix.zeros(a.rows(), n), ComplexMatrix.zeros(n, n), ComplexMatrix.zeros(n, n));
    for (int j = 0; j < n; j++) {
      int from = order.get(j);
      svd.v.addColumn(j, rotations, from, 1, 0);
      if (squares[from] > negligible) {
        svd.s.real()[j][j] = Math.sqrt(squares[from]);
        svd.u.addColumn(j, a, from, 1 / svd.s.real()[j][j], 0);
      } else {
        completeBasis(svd.u, j);
      }
    }
    return svd;
  }

  private static boolean orthogonalise(
      ComplexMatrix a, ComplexMatrix rotations, int j, int k, double negligible) {
    double alpha = a.dot(j, j)[0];
    double beta = a.dot(k, k)[0];
    double[] inner = a.dot(j, k);
    double size = Math.hypot(inner[0], inner[1]);
    if (Math.min(alpha, beta) <= negligible
        || size <= EPSILON * Math.sqrt(a.rows() * alpha) * Math.sqrt(beta)) {
      return false;
    }
    double zeta = (beta - alpha) / (2 * size);
    double tangent = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.hypot(1, zeta));
    double cosine = 1 / Math.hypot(1, tangent);
    double re = cosine * tangent * inner[0] / size;
    double im = cosine * tangent * inner[1] / size;
    for (ComplexMatrix m : List.of(a, rotations)) {
      for (int i = 0; i < m.rows(); i++) {
        double xr = m.real()[j][i];
        double xi = m.imaginary()[j][i];
        double yr = m.real()[k][i];
        double yi = m.imaginary()[k][i];
        m.real()[j][i] = cosine * xr - re * yr - im * yi;
        m.imaginary()[j][i] = cosine * xi - re * yi + im * yr;
        m.real()[k][i] = cosine * yr + re * xr - im * xi;
        m.imaginary()[k][i] = cosine * yi + re * xi + im * xr;
      }
    }
    return true;
  }

  /** Fills column j with a unit vector orthogonal to those before it. */
  private static void completeBasis(ComplexMatrix u, int j) {
    double[] covered = new double[u.rows()];
    for (int k = 0; k < j; k++) {
      for (int i = 0; i < covered.length; i++) {
        covered[i] += u.real()[k][i] * u.real()[k][i] + u.imaginary()[k][i] * u.imaginary()[k][i];
      }
    }
    int freest =
        IntStream.range(0, covered.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> covered[i]))
            .orElseThrow();
    u.real()[j][freest] = 1;
    for (int k = 0; k < j; k++) {
      double[] inner = u.dot(k, j);
      u.addColumn(j, u, k, -inner[0], -inner[1]);
    }
    u.addColumn(j, u, j, 1 / Math.sqrt(u.dot(j, j)[0]) - 1, 0);
  }
}
