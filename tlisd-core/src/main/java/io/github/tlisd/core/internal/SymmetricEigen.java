package io.github.tlisd.core.internal;

import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Eigenvalues in rising order, and eigenvectors as the columns of a column-major matrix, by LAPACK
 * in double.
 */
public record SymmetricEigen(double[] values, double[] vectors) {
  public static SymmetricEigen of(double[] matrix, int size) {
    if (size == 1) {
      return new SymmetricEigen(matrix.clone(), new double[] {1});
    }
    try (INDArray vectors = HostMemory.arrayOf(DataType.DOUBLE, matrix, size, size);
        INDArray values = Backend.zeros(DataType.DOUBLE, size)) {
      int status = Nd4j.getBlasWrapper().lapack().syev('V', 'L', vectors, values);
      if (status != 0) {
        throw new ArithmeticException(
            "LAPACK's syev failed with status "
                + status
                + "; the values may have overflowed, so scale the data down or use double");
      }
      return new SymmetricEigen(
          HostMemory.reading(values).toDoubles(), HostMemory.reading(vectors).toDoubles());
    }
  }

  /** The same for a Gram matrix from {@link Kernels#gram}; a complex one has every value twice. */
  static SymmetricEigen ofGram(double[] gram, int side, boolean complex) {
    if (!complex) {
      return of(gram, side);
    }
    // Multiplying A + iB by R + iI is multiplying [A B] by [[R, I], [-I, R]].
    int size = 2 * side;
    double[] real = new double[size * size];
    for (int j = 0; j < side; j++) {
      for (int i = 0; i < side; i++) {
        double symmetric = (gram[i + j * side] + gram[j + i * side]) / 2;
        double antisymmetric = (gram[i + j * side] - gram[j + i * side]) / 2;
        real[i + j * size] = symmetric;
        real[side + i + (side + j) * size] = symmetric;
        real[i + (side + j) * size] = antisymmetric;
        real[side + i + j * size] = -antisymmetric;
      }
    }
    return of(real, size);
  }
}
