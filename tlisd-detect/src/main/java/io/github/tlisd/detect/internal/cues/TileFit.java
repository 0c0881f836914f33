package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Ridge regressions of one tile on its other looks. No product is taken twice. */
final class TileFit {
  /** A tile is fitted by this many of the most similar. Many more could draw anything. */
  private static final int TERMS = 8;

  /** Keeps a fit from cancelling large terms against each other. */
  private static final double RIDGE = 0.05;

  private final Plane own;
  private final Plane[] others;
  private final float[] likeness;

  /** Of two others; 0 until it is needed. */
  private final float[] products;

  TileFit(Plane own, Plane[] others) {
    this.own = own;
    this.others = others;
    likeness = new float[others.length];
    for (int k = 0; k < others.length; k++) {
      likeness[k] = own.dot(others[k]);
    }
    products = new float[others.length * others.length];
  }

  /** The tile less its fit by the most similar of those others. */
  Plane rest(int[] candidates) {
    int[] best = mostSimilar(candidates);
    double[][] gram = new double[best.length][best.length];
    double[] right = new double[best.length];
    for (int a = 0; a < best.length; a++) {
      right[a] = likeness[best[a]];
      for (int b = 0; b <= a; b++) {
        gram[a][b] = product(best[a], best[b]) + (a == b ? RIDGE : 0);
        gram[b][a] = gram[a][b];
      }
    }
    RealVector amounts =
        new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false))
            .getSolver()
            .solve(new ArrayRealVector(right, false));
    Plane rest = own.copy();
    for (int a = 0; a < best.length; a++) {
      rest.addInPlace((float) -amounts.getEntry(a), others[best[a]]);
    }
    return rest;
  }

  /** By insertion, the most similar first. */
  private int[] mostSimilar(int[] candidates) {
    int[] best = new int[TERMS + 1];
    int count = 0;
    for (int candidate : candidates) {
      int at = count;
      for (; at > 0 && likeness[best[at - 1]] < likeness[candidate]; at--) {
        best[at] = best[at - 1];
      }
      best[at] = candidate;
      count = Math.min(TERMS, count + 1);
    }
    return Arrays.copyOf(best, count);
  }

  private float product(int a, int b) {
    int at = Math.max(a, b) * others.length + Math.min(a, b);
    if (products[at] == 0) {
      products[at] = others[a].dot(others[b]);
    }
    return products[at];
  }
}
