package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.HostMemory;
import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Eigenvalues in falling order, and eigenvectors as the columns of a column-major matrix, on any
 * ND4J backend.
 */
public record SymmetricEigen(double[] values, double[] vectors) {
  public static SymmetricEigen of(double[] matrix, int size) {
    if (size == 1) {
      return new SymmetricEigen(matrix.clone(), new double[] {1});
    }
    // LAPACK's values rise, so it is given the negative.
    try (INDArray vectors = HostMemory.arrayOf(DataType.DOUBLE, negated(matrix), size, size);
        INDArray values = Backend.zeros(DataType.DOUBLE, size)) {
      int status = Nd4j.getBlasWrapper().lapack().syev('V', 'L', vectors, values);
      if (status != 0) {
        throw failure(status);
      }
      return new SymmetricEigen(
          negated(HostMemory.reading(values).toDoubles()), HostMemory.reading(vectors).toDoubles());
    }
  }

  static ArithmeticException failure(int status) {
    return new ArithmeticException(
        "LAPACK failed with status "
            + status
            + "; the values may have overflowed, so scale the data down or use double");
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
