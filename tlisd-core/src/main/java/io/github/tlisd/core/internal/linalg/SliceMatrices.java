package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The slices of a transformed tensor as matrices on the host, and back. */
public final class SliceMatrices {
  private SliceMatrices() {}

  public static Matrix read(INDArray spectrum, SpectralSlice slice) {
    double[] part = new double[(int) (spectrum.size(0) * spectrum.size(1))];
    double[] entries = new double[slice.parts() * part.length];
    for (int p = 0; p < slice.parts(); p++) {
      HostMemory.reading(spectrum)
          .read((long) (slice.first() + p) * part.length, part, part.length);
      for (int i = 0; i < part.length; i++) {
        entries[slice.parts() * i + p] = part[i];
      }
    }
    return Matrix.of(entries, (int) spectrum.size(0), (int) spectrum.size(1), slice.complex());
  }

  public static void writeInto(Matrix matrix, INDArray spectrum, SpectralSlice slice) {
    double[] entries = matrix.entries();
    double[] part = new double[matrix.rows() * matrix.columns()];
    for (int p = 0; p < slice.parts(); p++) {
      for (int i = 0; i < part.length; i++) {
        part[i] = entries[slice.parts() * i + p];
      }
      HostMemory.writing(spectrum)
          .write((long) (slice.first() + p) * part.length, part, part.length);
    }
  }
}
