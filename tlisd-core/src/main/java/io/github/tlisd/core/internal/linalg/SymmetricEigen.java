package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.kernels.Backend;
import io.github.tlisd.core.internal.kernels.HostMemory;
import io.github.tlisd.core.internal.kernels.Kernels;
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
    return complex ? HermitianEigen.of(gram, side) : of(gram, side);
  }
}
