package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.blas.BlasMatrix;

/** A layer's sums and their gradient, as products through BLAS. */
final class Products {
  /** OpenBLAS multiplies up to this many terms without packing them, at over twice the speed. */
  private static final int SMALL_PRODUCT = 1_000_000;

  /** Floats in the widest vector. */
  private static final int LANES = 16;

  /** Work on some rows or columns, from a first one. */
  private interface Band {
    void run(int at, int count);
  }

  private Products() {}

  /** Sets out = in × weights, which have a row for each plane of in. */
  static void mixInto(PlaneStack in, BlasMatrix weights, PlaneStack out) {
    inBands(
        in.cells(),
        in.count() * out.count(),
        (at, rows) ->
            out.matrix()
                .from(at, 0)
                .setProduct(rows, in.count(), out.count(), in.matrix().from(at, 0), weights, 0));
  }

  /** Sets the result to the dot product of each plane of a, by row, with each of b. */
  static void dotsInto(PlaneStack a, PlaneStack b, BlasMatrix result) {
    inBands(
        a.cells(),
        a.count() * b.count(),
        (at, rows) ->
            result.setProduct(
                a.count(),
                rows,
                b.count(),
                a.matrix().from(at, 0).transpose(),
                b.matrix().from(at, 0),
                at == 0 ? 0 : 1));
  }

  private static void inBands(int length, int termsEach, Band band) {
    int step = LANES * Math.max(1, SMALL_PRODUCT / (termsEach * LANES));
    for (int at = 0; at < length; at += step) {
      band.run(at, Math.min(step, length - at));
    }
  }
}
