package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Pyramid;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A network's linear steps and their transposes, as products through BLAS. */
final class Products {
  /** OpenBLAS multiplies up to this many terms without packing them, at over twice the speed. */
  private static final int SMALL_PRODUCT = 1_000_000;

  /** Floats in the widest vector. */
  private static final int LANES = 16;

  /**
   * {@link Pyramid#expand} along a side of that length, times the factor.
   *
   * @param transposed whether to store it so, for a product that BLAS then need not transpose
   */
  private record Side(int length, float factor, boolean transposed) {
    BlasMatrix matrix() {
      int half = (length + 1) / 2;
      double[] entries = new double[length * half];
      for (int k = 0; k < half; k++) {
        var unit = new Plane(half, 1);
        unit.values()[k] = factor;
        float[] column = Pyramid.expand(unit, length, 1).values();
        for (int i = 0; i < length; i++) {
          entries[transposed ? i * half + k : k * length + i] = column[i];
        }
      }
      return BlasMatrix.of(entries, transposed ? half : length, true);
    }
  }

  private static final Map<Side, BlasMatrix> SIDES = new ConcurrentHashMap<>();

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

  /**
   * The transpose of {@link #expandInto}. With a factor of a half, it is {@link Pyramid#reduce}.
   */
  static void reduceInto(PlaneStack fine, float factor, PlaneStack coarse, Workspace work) {
    PlaneStack narrow = work.stack(coarse.width(), fine.height(), fine.count());
    alongRowsInto(fine, side(fine.width(), factor, true), narrow, 0);
    alongColumnsInto(narrow, side(fine.height(), factor, false), coarse);
  }

  /** Sets fine to {@link Pyramid#expand}, times the factor along each side, + kept × fine. */
  static void expandInto(
      PlaneStack coarse, float factor, PlaneStack fine, int kept, Workspace work) {
    PlaneStack narrow = work.stack(coarse.width(), fine.height(), fine.count());
    alongColumnsInto(coarse, side(fine.height(), factor, true), narrow);
    alongRowsInto(narrow, side(fine.width(), factor, false), fine, kept);
  }

  private static void alongRowsInto(PlaneStack in, BlasMatrix map, PlaneStack out, int kept) {
    inBands(
        in.height() * in.count(),
        in.width() * out.width(),
        (at, rows) ->
            out.rows(0)
                .from(0, at)
                .setProduct(out.width(), in.width(), rows, map, in.rows(0).from(0, at), kept));
  }

  private static void alongColumnsInto(PlaneStack in, BlasMatrix map, PlaneStack out) {
    for (int k = 0; k < in.count(); k++) {
      out.rows(k).setProduct(in.width(), in.height(), out.height(), in.rows(k), map, 0);
    }
  }

  private static BlasMatrix side(int length, float factor, boolean transposed) {
    return SIDES.computeIfAbsent(new Side(length, factor, transposed), Side::matrix);
  }

  private static void inBands(int length, int termsEach, Band band) {
    int step = LANES * Math.max(1, SMALL_PRODUCT / (termsEach * LANES));
    for (int at = 0; at < length; at += step) {
      band.run(at, Math.min(step, length - at));
    }
  }
}
