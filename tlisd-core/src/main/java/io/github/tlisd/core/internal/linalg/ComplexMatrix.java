package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.kernels.HostMemory;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import java.util.function.BiConsumer;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A small complex matrix on the host, as columns, for the t-product and the t-SVD. */
public record ComplexMatrix(double[][] real, double[][] imaginary) {
  public static ComplexMatrix zeros(int rows, int columns) {
    return new ComplexMatrix(new double[columns][rows], new double[columns][rows]);
  }

  public static ComplexMatrix read(INDArray spectrum, SpectralSlice slice) {
    ComplexMatrix matrix = zeros((int) spectrum.size(0), (int) spectrum.size(1));
    HostMemory memory = HostMemory.reading(spectrum);
    matrix.forEachColumn(slice, (at, column) -> memory.read(at, column, column.length));
    return matrix;
  }

  public void write(INDArray spectrum, SpectralSlice slice) {
    HostMemory memory = HostMemory.writing(spectrum);
    forEachColumn(slice, (at, column) -> memory.write(at, column, column.length));
  }

  private void forEachColumn(SpectralSlice slice, BiConsumer<Long, double[]> action) {
    for (int part = 0; part < slice.parts(); part++) {
      for (int j = 0; j < columns(); j++) {
        action.accept(
            ((long) (slice.first() + part) * columns() + j) * rows(),
            (part == 0 ? real : imaginary)[j]);
      }
    }
  }

  public int rows() {
    return real[0].length;
  }

  public int columns() {
    return real.length;
  }

  public ComplexMatrix conjugateTranspose() {
    ComplexMatrix result = zeros(columns(), rows());
    for (int j = 0; j < columns(); j++) {
      for (int i = 0; i < rows(); i++) {
        result.real[i][j] = real[j][i];
        result.imaginary[i][j] = -imaginary[j][i];
      }
    }
    return result;
  }

  public ComplexMatrix times(ComplexMatrix other) {
    ComplexMatrix result = zeros(rows(), other.columns());
    for (int j = 0; j < other.columns(); j++) {
      for (int k = 0; k < columns(); k++) {
        result.addColumn(j, this, k, other.real[j][k], other.imaginary[j][k]);
      }
    }
    return result;
  }

  /** Adds (re + i im) times column k of the source to column j. */
  void addColumn(int j, ComplexMatrix source, int k, double re, double im) {
    double[] a = source.real[k];
    double[] b = source.imaginary[k];
    double[] x = real[j];
    double[] y = imaginary[j];
    for (int i = 0; i < x.length; i++) {
      x[i] += re * a[i] - im * b[i];
    }
    for (int i = 0; i < y.length; i++) {
      y[i] += re * b[i] + im * a[i];
    }
  }

  /** The inner product of column j, conjugated, with column k, as {real, imaginary}. */
  double[] dot(int j, int k) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < rows(); i++) {
      re += real[j][i] * real[k][i] + imaginary[j][i] * imaginary[k][i];
      im += real[j][i] * imaginary[k][i] - imaginary[j][i] * real[k][i];
    }
    return new double[] {re, im};
  }
}
