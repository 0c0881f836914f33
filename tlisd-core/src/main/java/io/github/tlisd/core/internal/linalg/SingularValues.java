package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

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
            try (Gram gram = kernels.gram(spectrum, slice, DataType.DOUBLE)) {
              double[] squares =
                  new GramSpectra()
                      .above(Double.POSITIVE_INFINITY, gram, side, slice, kernels)
                      .values();
              for (int i = 0; i < side; i++) {
                double square = squares[i * GramSpectra.repeats(slice, kernels)];
                values[index][i] = square > DOUBLE_RESOLUTION * squares[0] ? Math.sqrt(square) : 0;
              }
            }
          });
    }
    return values;
  }

  /** A function of a singular value and of its place, from 0 for the largest. */
  public interface Rule {
    double apply(int place, double value);
  }

  /**
   * A rule that keeps the order of the values. A result below zero counts as zero.
   *
   * @param threshold up to which the rule is known to give zero
   */
  public record Shrinkage(double threshold, Rule rule) {
    public static Shrinkage by(double threshold) {
      return new Shrinkage(threshold, (place, value) -> value - threshold);
    }
  }

  /** Shrinks every singular value, in place, and returns the tubal rank left. */
  public static int shrink(
      Kernels kernels, INDArray x, TubeBasis basis, Shrinkage shrinkage, GramSpectra spectra) {
    List<SpectralSlice> slices = basis.slices();
    int[] ranks = new int[slices.size()];
    kernels.transformTubes(x, basis, false);
    double cut = shrinkage.threshold * shrinkage.threshold;
    Gram[] early = new Gram[slices.size()];
    if (slices.size() == 2 && slices.get(1).complex()) {
      // Of three colours' slices, the complex one takes longest. The cores share its Gram matrix
      // first, since they cannot share what follows.
      kernels.forEachSlice(1, only -> early[1] = resolving(cut, kernels, x, slices.get(1)));
    }
    kernels.forEachSlice(
        slices.size(),
        index -> {
          SpectralSlice slice = slices.get(index);
          SymmetricEigen eigen;
          try (Gram gram =
              early[index] != null ? early[index] : resolving(cut, kernels, x, slice)) {
            // In early iterations most slices fall below the cut whole.
            eigen =
                gram.norm() < cut
                    ? new SymmetricEigen(new double[0], new double[0])
                    : spectra.above(
                        cut > 2 * DOUBLE_RESOLUTION * gram.norm() ? cut : Double.NEGATIVE_INFINITY,
                        gram,
                        side(x),
                        slice,
                        kernels);
          }
          ranks[index] = shrinkSlice(kernels, x, slice, eigen, shrinkage.rule);
        });
    kernels.transformTubes(x, basis, true);
    return Arrays.stream(ranks).max().orElse(0);
  }

  /** The slice's Gram matrix, in a precision in which its values can be told from the cut. */
  private static Gram resolving(double cut, Kernels kernels, INDArray x, SpectralSlice slice) {
    Gram quick = kernels.gram(x, slice, x.dataType());
    if (x.dataType() != DataType.FLOAT || cut > FLOAT_RESOLUTION * quick.norm()) {
      return quick;
    }
    quick.close();
    return kernels.gram(x, slice, DataType.DOUBLE);
  }

  private static int shrinkSlice(
      Kernels kernels, INDArray x, SpectralSlice slice, SymmetricEigen eigen, Rule rule) {
    int size = side(x) * slice.parts();
    int repeats = GramSpectra.repeats(slice, kernels);
    double[] values = eigen.values();
    double[] gains =
        IntStream.range(0, eigen.vectors().length / size)
            .mapToDouble(
                k -> {
                  // An unresolved direction counts as just resolved: keeping it errs by the
                  // threshold at most.
                  double value = Math.sqrt(Math.max(values[k], DOUBLE_RESOLUTION * values[0]));
                  return Math.min(1, rule.apply(k / repeats, value) / value);
                })
            .takeWhile(gain -> gain > 0)
            .toArray();
    kernels.project(x, slice, root(eigen.vectors(), gains, size));
    return Parallel.pieces(gains.length, repeats);
  }

  /** That of V diag(gains) Vᵀ. It overwrites the vectors. */
  private static Factor root(double[] vectors, double[] gains, int size) {
    int length = size * gains.length;
    double[] entries = vectors.length == length ? vectors : Arrays.copyOf(vectors, length);
    for (int k = 0; k < gains.length; k++) {
      double factor = Math.sqrt(gains[k]);
      for (int i = k * size; i < (k + 1) * size; i++) {
        entries[i] *= factor;
      }
    }
    return new Factor(entries, size, gains.length);
  }

  private static int side(INDArray x) {
    return (int) Math.min(x.size(0), x.size(1));
  }
}
