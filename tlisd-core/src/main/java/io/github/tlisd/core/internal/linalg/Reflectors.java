package io.github.tlisd.core.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.javacpp.PointerScope;

/**
 * The orthogonal matrix of a tridiagonal reduction, as blocks I - V T V*. Unlike LAPACK's own
 * routine, it is applied by plain products, and by several threads at once.
 */
final class Reflectors {
  private final int side;
  private final List<Block> blocks = new ArrayList<>();

  private record Block(int firstRow, Matrix v, Matrix scales, Matrix t) {}

  /** From what the reduction left. Nothing is computed until {@link #prepare}. */
  Reflectors(Matrix reduced, Matrix scales) {
    side = reduced.rows();
    int width = Math.max(8, Math.min(64, side / 8));
    for (int first = 0; first < side - 1; first += width) {
      int count = Math.min(width, side - 1 - first);
      Matrix v = reduced.block(first + 1, first, side - 1 - first, count);
      Matrix t = Matrix.diagonal(new double[count], v.complex());
      blocks.add(0, new Block(first + 1, v, scales.block(first, 0, count, 1), t));
    }
  }

  /** Finds each T. It overwrites the rest of the reduced matrix. */
  void prepare() {
    forEach(block -> Lapack.blockFactor(block.v, block.scales, block.t));
  }

  void applyTo(Matrix vectors) {
    forEach(
        block -> {
          Matrix part = vectors.block(block.firstRow, 0, side - block.firstRow, vectors.columns());
          part.subtractProductInPlace(block.v, block.t.times(block.v.adjointTimes(part)));
        });
  }

  /** In a scope of its own, since a helper's thread has none. */
  private void forEach(Consumer<Block> step) {
    var scope = new PointerScope();
    try (scope) {
      blocks.forEach(step);
    }
  }
}
