package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** The ridge regression of one tile on its other looks. */
final class TileFit {
  /** A tile is fitted by this many of the most similar. Many more could draw anything. */
  private static final int TERMS = 8;

  /** Keeps a fit from cancelling large terms against each other. */
  private static final double RIDGE = 0.05;

  private TileFit() {}

  /** A look less its fit by the most similar of those others. */
  static Plane rest(TileProducts.Place place, int own, int[] others) {
    int[] best = mostSimilar(place, own, others);
    double[] amounts = amounts(place, own, best);
    Plane rest = place.looks()[own].copy();
    for (int a = 0; a < best.length; a++) {
      rest.addInPlace((float) -amounts[a], place.looks()[best[a]]);
    }
    return rest;
  }

  /** By insertion, the most similar first. */
  private static int[] mostSimilar(TileProducts.Place place, int own, int[] others) {
    int[] best = new int[TERMS + 1];
    int count = 0;
    for (int other : others) {
      float likeness = place.product(own, other);
      int at = count;
      for (; at > 0 && place.product(own, best[at - 1]) < likeness; at--) {
        best[at] = best[at - 1];
      }
      best[at] = other;
      count = Math.min(TERMS, count + 1);
    }
    return Arrays.copyOf(best, count);
  }

  private static double[] amounts(TileProducts.Place place, int own, int[] terms) {
    double[][] gram = new double[terms.length][terms.length];
    double[] right = new double[terms.length];
    for (int a = 0; a < terms.length; a++) {
      right[a] = place.product(own, terms[a]);
      for (int b = 0; b <= a; b++) {
        gram[a][b] = place.product(terms[a], terms[b]) + (a == b ? RIDGE : 0);
        gram[b][a] = gram[a][b];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false))
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }
}
