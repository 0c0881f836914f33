package io.github.tlisd.fit.train;

import io.github.tlisd.image.internal.Plane;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The steps of one layer, by Jordan's Muon: its momentum with every singular value made about 1.
 * Cues are strongly correlated, and this learns their rare combinations as fast as their common
 * ones.
 */
final class Muon {
  private static final float MOMENTUM = 0.93f;

  /** The root mean square of a step, as a share of the rate: about that of Adam's. */
  private static final double SIZE = 0.2;

  private static final float DECAY = 0.15f;

  /**
   * An odd polynomial that in five rounds takes any value from 0.003 to 1 to within a third of 1.
   */
  private static final double[] POLYNOMIAL = {3.4445, -4.775, 2.0315};

  private static final int ROUNDS = 5;

  private final double pace;
  private final List<Plane> weights;
  private final List<Plane> momenta;
  private final List<Plane> slopes;

  /**
   * It changes those weights, in which each row ends with its bias, at that many times the rate.
   */
  Muon(float[][] weights, double pace) {
    this.pace = pace;
    this.weights = rows(weights);
    momenta = this.weights.stream().map(Plane::blank).toList();
    slopes = this.weights.stream().map(Plane::blank).toList();
  }

  private static List<Plane> rows(float[][] matrix) {
    return Arrays.stream(matrix).map(row -> new Plane(row, row.length, 1)).toList();
  }

  /** Adds to the gradient of the next step. */
  void add(float share, float[][] gradient) {
    List<Plane> rows = rows(gradient);
    IntStream.range(0, rows.size()).forEach(k -> slopes.get(k).addInPlace(share, rows.get(k)));
  }

  void step(float rate) {
    for (int k = 0; k < slopes.size(); k++) {
      momenta.get(k).multiplyInPlace(MOMENTUM).addInPlace(1, slopes.get(k));
      slopes.get(k).addInPlace(MOMENTUM, momenta.get(k));
    }
    List<Plane> direction = orthogonal(slopes);
    for (int k = 0; k < slopes.size(); k++) {
      Plane row = weights.get(k);
      float kept = 1 - rate * DECAY;
      // The bias does not decay.
      row.values()[row.width() - 1] /= kept;
      row.multiplyInPlace(kept)
          .addInPlace((float) (-rate * pace * SIZE * Math.sqrt(row.width())), direction.get(k));
      Arrays.fill(slopes.get(k).values(), 0);
    }
  }

  /** Newton and Schulz's iteration, on the small Gram matrix of the rows. */
  static List<Plane> orthogonal(List<Plane> rows) {
    int count = rows.size();
    RealMatrix gram = MatrixUtils.createRealMatrix(count, count);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double dot = rows.get(a).times(rows.get(b)).mean() * rows.get(a).width();
        gram.setEntry(a, b, dot);
        gram.setEntry(b, a, dot);
      }
    }
    double squares = gram.getTrace() + Float.MIN_NORMAL;
    RealMatrix one = MatrixUtils.createRealIdentityMatrix(count);
    RealMatrix mix = one.scalarMultiply(1 / Math.sqrt(squares));
    gram = gram.scalarMultiply(1 / squares);
    for (int round = 0; round < ROUNDS; round++) {
      RealMatrix factor =
          one.scalarMultiply(POLYNOMIAL[0])
              .add(gram.scalarMultiply(POLYNOMIAL[1]))
              .add(gram.multiply(gram).scalarMultiply(POLYNOMIAL[2]));
      mix = factor.multiply(mix);
      gram = factor.multiply(gram).multiply(factor);
    }
    List<Plane> result = rows.stream().map(Plane::blank).toList();
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        result.get(a).addInPlace((float) mix.getEntry(a, b), rows.get(b));
      }
    }
    return result;
  }
}
