package io.github.tlisd.core.internal.kernels;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;

/**
 * Consecutive entries where they lie, for the linear passes. BLAS does those without the copies
 * that a {@link Strip} needs.
 *
 * @param start of floats or of doubles
 */
record Run(Pointer start, int length) {
  Run set(Run other) {
    if (start instanceof FloatPointer own) {
      openblas.cblas_scopy(length, (FloatPointer) other.start, 1, own, 1);
    } else {
      openblas.cblas_dcopy(length, (DoublePointer) other.start, 1, (DoublePointer) start, 1);
    }
    return this;
  }

  Run addScaled(Run other, double factor) {
    if (start instanceof FloatPointer own) {
      openblas.cblas_saxpy(length, (float) factor, (FloatPointer) other.start, 1, own, 1);
    } else {
      openblas.cblas_daxpy(
          length, factor, (DoublePointer) other.start, 1, (DoublePointer) start, 1);
    }
    return this;
  }

  Run scale(double factor) {
    if (start instanceof FloatPointer own) {
      openblas.cblas_sscal(length, (float) factor, own, 1);
    } else {
      openblas.cblas_dscal(length, factor, (DoublePointer) start, 1);
    }
    return this;
  }

  double dot(Run other) {
    return start instanceof FloatPointer own
        ? openblas.cblas_sdot(length, own, 1, (FloatPointer) other.start, 1)
        : openblas.cblas_ddot(length, (DoublePointer) start, 1, (DoublePointer) other.start, 1);
  }
}
