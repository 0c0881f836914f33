package io.github.tlisd.core.internal.linalg;

import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.javacpp.PointerScope;
import org.jspecify.annotations.Nullable;

/**
 * Finds the leading eigenpairs of the slices' Gram matrices. They change little from one iteration
 * of a solver to the next, so each slice starts from its last.
 */
public final class GramSpectra {
  /**
   * For a smaller matrix, or more of its vectors than one in this many, a full decomposition is as
   * quick.
   */
  private static final int LEAST_SIDE = 48;

  private static final int SIDES_A_VECTOR = 4;

  private final Map<SpectralSlice, Last> lasts = new ConcurrentHashMap<>();

  /**
   * What a slice gave before.
   *
   * @param start its vectors, unless they are too many, or their number is still changing
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Last(int count, double @Nullable [] start) {}

  /** How often {@link #above} gives each value. */
  static int repeats(SpectralSlice slice, Kernels kernels) {
    return kernels.onHost() ? 1 : slice.parts();
  }

  /**
   * Eigenpairs of a Gram matrix, at least those above the cut, with vectors as {@link
   * Kernels#project} takes them. With an infinite cut, it gives all values and needs no vectors. It
   * may overwrite the matrix.
   */
  SymmetricEigen above(double cut, Gram gram, int side, SpectralSlice slice, Kernels kernels) {
    if (!kernels.onHost()) {
      double[] entries = new double[slice.parts() * side * side];
      gram.entries().get(entries);
      return throughNd4j(entries, side, slice.parts());
    }
    var scope = new PointerScope();
    try (scope) {
      var matrix = new Matrix(gram.entries(), side, side, slice.complex(), side);
      Last last = lasts.getOrDefault(slice, new Last(0, new double[0]));
      HermitianEigen eigen =
          Optional.ofNullable(last.start)
              .filter(entries -> cut > 0 && Double.isFinite(cut) && side >= LEAST_SIDE)
              .map(entries -> Matrix.of(entries, side, last.count, slice.complex()))
              .flatMap(basis -> SubspaceIteration.from(basis, matrix, cut))
              .orElseGet(() -> HermitianEigen.of(matrix, cut));
      double[] vectors = eigen.vectors().entries();
      int count = eigen.vectors().columns();
      boolean steady = count <= last.count && SIDES_A_VECTOR * count <= side;
      lasts.put(slice, new Last(count, steady ? vectors.clone() : null));
      return new SymmetricEigen(eigen.values(), vectors);
    }
  }

  /** ND4J has no complex LAPACK, so it gets the real matrix that acts alike on [A B]. */
  private static SymmetricEigen throughNd4j(double[] gram, int side, int parts) {
    int size = parts * side;
    double[] matrix = new double[size * size];
    Arrays.setAll(
        matrix,
        at -> {
          int i = at % size;
          int j = at / size;
          int entry = parts * (i % side + j % side * side);
          return i / side == j / side ? gram[entry] : i < j ? gram[entry + 1] : -gram[entry + 1];
        });
    return SymmetricEigen.of(matrix, size);
  }
}
