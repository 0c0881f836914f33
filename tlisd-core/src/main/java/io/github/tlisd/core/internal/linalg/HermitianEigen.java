package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.kernels.Kernels;
import java.util.stream.IntStream;

/**
 * The eigenvectors of a Hermitian matrix through a real syev of the same size: Householder
 * reflections make it tridiagonal, and phases make that real. ND4J has no complex LAPACK, and the
 * usual real embedding, of twice the size, takes several times as long.
 */
final class HermitianEigen {
  /** A column this small is already reduced, and its square would underflow. */
  private static final double NEGLIGIBLE = 1e-140;

  private final int size;
  private final double[][] re;
  private final double[][] im;
  private final ComplexMatrix reflectors;
  private final double[] phases;
  private final double[] tridiagonal;

  private HermitianEigen(double[] gram, int size) {
    this.size = size;
    re = new double[size][size];
    im = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        re[i][j] = (gram[i + j * size] + gram[j + i * size]) / 2;
        im[i][j] = (gram[i + j * size] - gram[j + i * size]) / 2;
      }
    }
    reflectors = ComplexMatrix.zeros(size, size);
    phases = new double[size];
    tridiagonal = new double[size * size];
  }

  /**
   * For a complex slice's {@link Kernels#gram}, the eigenpairs of the real matrix that acts on [A
   * B] as it does on A + iB: each value twice, with (a, -b) and (b, a) for a vector a + ib.
   */
  static SymmetricEigen of(double[] gram, int size) {
    var reduction = new HermitianEigen(gram, size);
    IntStream.range(0, size).forEach(reduction::reduceColumn);
    return reduction.expand(SymmetricEigen.of(reduction.tridiagonal, size));
  }

  private void reduceColumn(int k) {
    tridiagonal[k + k * size] = re[k][k];
    int from = k + 1;
    double squares = 0;
    for (int i = from; i < size; i++) {
      squares += re[k][i] * re[k][i] + im[k][i] * im[k][i];
    }
    double norm = Math.sqrt(squares);
    if (norm < NEGLIGIBLE) {
      return;
    }
    double angle = Math.atan2(-im[k][from], re[k][from]);
    double length = Math.sqrt(2 * norm * (norm + Math.hypot(re[k][from], im[k][from])));
    double[] vr = reflectors.real()[k];
    double[] vi = reflectors.imaginary()[k];
    add(vr, from, 1 / length, re[k], 0, im[k]);
    add(vi, from, 0, re[k], -1 / length, im[k]);
    vr[from] += norm * Math.cos(angle) / length;
    vi[from] += norm * Math.sin(angle) / length;
    phases[from] = (phases[k] + angle + Math.PI) % (2 * Math.PI);
    tridiagonal[from + k * size] = norm;
    tridiagonal[k + from * size] = norm;
    reflectBothSides(from, vr, vi);
  }

  /** H becomes P H P for P = I - 2vv*, which is H - vw* - wv* with w = 2(Hv - (v*Hv)v). */
  private void reflectBothSides(int from, double[] vr, double[] vi) {
    double[] wr = new double[size];
    double[] wi = new double[size];
    for (int j = from; j < size; j++) {
      add(wr, from, 2 * vr[j], re[j], 2 * vi[j], im[j]);
      add(wi, from, 2 * vi[j], re[j], -2 * vr[j], im[j]);
    }
    double along = 0;
    for (int i = from; i < size; i++) {
      along += vr[i] * wr[i] + vi[i] * wi[i];
    }
    add(wr, from, -along, vr, 0, vi);
    add(wi, from, 0, vr, -along, vi);
    for (int i = from; i < size; i++) {
      add(re[i], from, -vr[i], wr, -vi[i], wi);
      add(re[i], from, -wr[i], vr, -wi[i], vi);
      add(im[i], from, -vi[i], wr, vr[i], wi);
      add(im[i], from, -wi[i], vr, wr[i], vi);
    }
  }

  private SymmetricEigen expand(SymmetricEigen real) {
    // Row i holds component i of every eigenvector.
    for (int i = 0; i < size; i++) {
      double cosine = Math.cos(phases[i]);
      double sine = Math.sin(phases[i]);
      for (int k = 0; k < size; k++) {
        re[i][k] = cosine * real.vectors()[i + k * size];
        im[i][k] = sine * real.vectors()[i + k * size];
      }
    }
    for (int k = size - 2; k >= 0; k--) {
      reflectRows(k + 1, reflectors.real()[k], reflectors.imaginary()[k]);
    }
    double[] vectors = new double[4 * size * size];
    for (int k = 0; k < size; k++) {
      int at = 4 * k * size;
      for (int i = 0; i < size; i++) {
        vectors[at + i] = re[i][k];
        vectors[at + size + i] = -im[i][k];
        vectors[at + 2 * size + i] = im[i][k];
        vectors[at + 3 * size + i] = re[i][k];
      }
    }
    return new SymmetricEigen(
        IntStream.range(0, 2 * size).mapToDouble(k -> real.values()[k / 2]).toArray(), vectors);
  }

  private void reflectRows(int from, double[] vr, double[] vi) {
    double[] sr = new double[size];
    double[] si = new double[size];
    for (int i = from; i < size; i++) {
      add(sr, 0, vr[i], re[i], vi[i], im[i]);
      add(si, 0, -vi[i], re[i], vr[i], im[i]);
    }
    for (int i = from; i < size; i++) {
      add(re[i], 0, -2 * vr[i], sr, 2 * vi[i], si);
      add(im[i], 0, -2 * vi[i], sr, -2 * vr[i], si);
    }
  }

  private static void add(double[] sum, int from, double a, double[] x, double b, double[] y) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
