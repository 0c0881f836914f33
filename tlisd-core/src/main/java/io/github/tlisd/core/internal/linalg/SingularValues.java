package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.kernels.Backend;
import io.github.tlisd.core.internal.kernels.HostMemory;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Singular values of the spectral slices, read and shrunk through their small Gram matrices. */
public final class SingularValues {
  /**
   * A Gram matrix in float blurs eigenvalues by about 1e-7 of the largest. A squared threshold
   * within ten times that would cut at random, so the matrix is then formed in double.
   */
  private static final double FLOAT_RESOLUTION = 1e-6;

  /** The same blur in double. Values below it cannot be told from zero. */
  private static final double DOUBLE_RESOLUTION = 1e-15;

  private SingularValues() {}

  /** The singular values of each of the basis's slices of x, in falling order. */
  public static double[][] of(Kernels kernels, INDArray x, TubeBasis basis) {
    List<SpectralSlice> slices = basis.slices();
    int side = side(x);
    double[][] values = new double[slices.size()][side];
    try (INDArray spectrum = Backend.zeros(x.dataType(), x.shape())) {
      kernels.copy(x, spectrum);
      kernels.transformTubes(spectrum, basis, false);
      kernels.forEachSlice(
          slices.size(),
          index -> {
            SpectralSlice slice = slices.get(index);
            double[] squares =
                SymmetricEigen.ofGram(
                        kernels.gram(spectrum, slice, DataType.DOUBLE), side, slice.complex())
                    .values();
            int last = squares.length - 1;
            for (int i = 0; i < side; i++) {
              double square = squares[last - i * slice.parts()];
              values[index][i] = square > DOUBLE_RESOLUTION * squares[last] ? Math.sqrt(square) : 0;
            }
          });
    }
    return values;
  }

  /** Lowers every singular value by the threshold, in place, and returns the tubal rank left. */
  public static int shrink(Kernels kernels, INDArray x, TubeBasis basis, double threshold) {
    return shrink(kernels, x, basis, threshold, (place, value) -> value - threshold);
  }

  /** A function of a singular value and of its place, from 0 for the largest. */
  public interface Rule {
    double apply(int place, double value);
  }

  /**
   * The same by any rule that keeps their order. A result below zero counts as zero.
   *
   * @param threshold up to which the rule is known to give zero
   */
  public static int shrink(
      Kernels kernels, INDArray x, TubeBasis basis, double threshold, Rule rule) {
    List<SpectralSlice> slices = basis.slices();
    int[] ranks = new int[slices.size()];
    kernels.transformTubes(x, basis, false);
    kernels.forEachSlice(
        slices.size(),
        index -> ranks[index] = shrinkSlice(kernels, x, slices.get(index), threshold, rule));
    kernels.transformTubes(x, basis, true);
    return Arrays.stream(ranks).max().orElse(0);
  }

  private static int shrinkSlice(
      Kernels kernels, INDArray x, SpectralSlice slice, double threshold, Rule rule) {
    double[] gram = kernels.gram(x, slice, x.dataType());
    if (x.dataType() == DataType.FLOAT
        && !(threshold * threshold > FLOAT_RESOLUTION * norm(gram))) {
      gram = kernels.gram(x, slice, DataType.DOUBLE);
    }
    int size = side(x) * slice.parts();
    // The norm bounds every eigenvalue, and in early iterations most slices fall below it whole.
    SymmetricEigen eigen =
        norm(gram) < threshold * threshold
            ? new SymmetricEigen(new double[size], new double[0])
            : SymmetricEigen.ofGram(gram, side(x), slice.complex());
    // An unresolved direction counts as just resolved: keeping it errs by the threshold at most.
    double floor = DOUBLE_RESOLUTION * eigen.values()[size - 1];
    double[] gains =
        IntStream.range(0, size)
            .mapToDouble(
                k -> {
                  double value = Math.sqrt(Math.max(eigen.values()[k], floor));
                  return rule.apply((size - 1 - k) / slice.parts(), value) / value;
                })
            .map(gain -> gain > 0 ? Math.min(1, gain) : 0)
            .dropWhile(gain -> gain == 0)
            .toArray();
    List<INDArray> factors = projector(eigen, gains, x.dataType());
    kernels.multiply(x, slice, factors);
    factors.forEach(INDArray::close);
    return Parallel.pieces(gains.length, slice.parts());
  }

  /** V diag(gains) Vᵀ over the leading eigenvectors: as two thin factors where that is cheaper. */
  private static List<INDArray> projector(SymmetricEigen eigen, double[] gains, DataType type) {
    int size = eigen.values().length;
    // At least two, since ND4J takes a slower path for a vector.
    int width = Math.max(2, gains.length);
    double[] left = new double[size * width];
    double[] right = new double[width * size];
    for (int k = 0; k < gains.length; k++) {
      for (int i = 0; i < size; i++) {
        double entry = eigen.vectors()[i + (size - gains.length + k) * size];
        left[i + k * size] = entry;
        right[k + i * width] = entry * gains[k];
      }
    }
    INDArray first = HostMemory.arrayOf(type, left, size, width);
    INDArray second = HostMemory.arrayOf(type, right, width, size);
    if (2 * width < size) {
      return List.of(first, second);
    }
    try (first;
        second) {
      return List.of(Nd4j.gemm(first, second, Backend.zeros(type, size, size), false, false, 1, 0));
    }
  }

  private static int side(INDArray x) {
    return (int) Math.min(x.size(0), x.size(1));
  }

  private static double norm(double[] matrix) {
    double squares = 0;
    for (double entry : matrix) {
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }
}
