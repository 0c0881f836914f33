package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The principal components of L's frames: the backgrounds that a view has been seen to have.
 *
 * @param vectors largest first; each a plane for every slice, as large as it usually is in a frame
 */
record BackgroundSpan(List<List<Plane>> vectors) {
  /** Learning costs the square of this. */
  private static final int MOST_VECTORS = 6;

  /** A component that moves the pixels by less than this, in units of noise, is left out. */
  private static final double LEAST_SIZE = 0.05;

  /**
   * One frame's noise makes a component of about 0.2. One under this is kept, so that it can grow,
   * but explains nothing yet.
   */
  private static final double PROVEN = 0.3;

  private static final int ROUNDS = 5;

  /** Keeps a matrix of products invertible where vectors repeat each other. */
  private static final double RIDGE = 1e-3;

  static BackgroundSpan of(Tensor lowRank, RegionOfInterest roi) {
    float[] weights = new float[lowRank.n2()];
    Arrays.fill(weights, (float) Math.sqrt(1.0 / weights.length));
    return components(
        p ->
            IntStream.range(0, weights.length)
                .mapToObj(j -> CalibratedMaps.plane(lowRank, j, p, roi))
                .toList(),
        weights,
        new Plane(lowRank.n3(), 1).addInPlace(1).values(),
        roi);
  }

  /**
   * With one more background, by the incremental singular value decomposition: the components of
   * these vectors, faded, and that background. No earlier frame is needed.
   *
   * @param share its weight among all that were seen
   * @param factors by which the values of each slice change, as its unit does
   */
  BackgroundSpan with(List<Plane> background, float share, float[] factors, RegionOfInterest roi) {
    float[] weights = new float[vectors.size() + 1];
    Arrays.fill(weights, (float) Math.sqrt(1 - share));
    weights[vectors.size()] = (float) Math.sqrt(share);
    return components(
        p -> Stream.concat(vectors.stream(), Stream.of(background)).map(v -> v.get(p)).toList(),
        weights,
        factors,
        roi);
  }

  /** Of weighted columns, which are given slice by slice. They are compared on sample pixels. */
  private static BackgroundSpan components(
      IntFunction<List<Plane>> columns, float[] weights, float[] factors, RegionOfInterest roi) {
    RealMatrix gram = MatrixUtils.createRealIdentityMatrix(weights.length).scalarMultiply(RIDGE);
    for (int p = 0; p < factors.length; p++) {
      List<Plane> samples = columns.apply(p).stream().map(c -> sample(List.of(c), roi)).toList();
      for (int j = 0; j < weights.length; j++) {
        for (int k = 0; k <= j; k++) {
          float weight = weights[j] * weights[k] * factors[p] * factors[p];
          gram.addToEntry(j, k, weight * samples.get(j).dot(samples.get(k)));
          gram.setEntry(k, j, gram.getEntry(j, k));
        }
      }
    }
    var eigen = new EigenDecomposition(gram);
    double least = RIDGE + LEAST_SIZE * LEAST_SIZE * factors.length * roi.sample().length;
    List<List<Plane>> vectors =
        Arrays.stream(eigen.getRealEigenvalues())
            .filter(value -> value > least)
            .limit(MOST_VECTORS)
            .<List<Plane>>mapToObj(value -> new ArrayList<>())
            .toList();
    for (int p = 0; p < factors.length; p++) {
      float[][] amounts = new float[vectors.size()][weights.length];
      List<Plane> sums = Stream.generate(roi.weights()::blank).limit(vectors.size()).toList();
      for (int k = 0; k < amounts.length; k++) {
        RealVector mix = eigen.getEigenvector(k);
        for (int j = 0; j < weights.length; j++) {
          amounts[k][j] = (float) mix.getEntry(j) * weights[j] * factors[p];
        }
        vectors.get(k).add(sums.get(k));
      }
      Plane.addInto(sums, amounts, weights.length, columns.apply(p)::get);
    }
    return new BackgroundSpan(vectors);
  }

  /** Takes the best background out of a frame's slices, in place. Objects do not sway the fit. */
  List<Plane> removeInPlace(List<Plane> slices, RegionOfInterest roi) {
    List<Plane> basis =
        vectors.stream()
            .map(vector -> sample(vector, roi))
            .takeWhile(sample -> sample.dot(sample) > PROVEN * PROVEN * sample.values().length)
            .toList();
    if (basis.isEmpty()) {
      return slices;
    }
    Plane target = sample(slices, roi);
    Plane spread = target.blank().addInPlace(1);
    float[] removal = new float[0];
    for (int round = 0; round < ROUNDS; round++) {
      removal = leastSquares(basis, target, spread).multiplyInPlace(-1).values();
      // Cauchy weights, for errors in units of noise.
      Plane errors = target.copy().addInPlace(removal, basis);
      spread = target.blank().addInPlace(1).addSquaresInPlace(0.5f, errors);
    }
    for (int p = 0; p < slices.size(); p++) {
      int slice = p;
      slices
          .get(p)
          .addInPlace(
              removal, vectors.stream().limit(basis.size()).map(v -> v.get(slice)).toList());
    }
    return slices;
  }

  /** The amount of each vector, where each entry's error is divided by its spread. */
  private static Plane leastSquares(List<Plane> basis, Plane target, Plane spread) {
    int count = basis.size();
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int k = 0; k < count; k++) {
      Plane weighted = basis.get(k).copy().divideInPlace(spread);
      right[k] = weighted.dot(target);
      for (int other = 0; other <= k; other++) {
        normal[k][other] = weighted.dot(basis.get(other));
        normal[other][k] = normal[k][other];
      }
      normal[k][k] = normal[k][k] * (1 + RIDGE) + RIDGE;
    }
    RealVector solution =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(new ArrayRealVector(right));
    var amounts = new Plane(count, 1);
    for (int k = 0; k < count; k++) {
      amounts.values()[k] = (float) solution.getEntry(k);
    }
    return amounts;
  }

  private static Plane sample(List<Plane> slices, RegionOfInterest roi) {
    FloatBuffer values = FloatBuffer.allocate(slices.size() * roi.sample().length);
    slices.forEach(plane -> values.put(roi.sampleOf(plane)));
    return new Plane(values.array(), values.capacity(), 1);
  }
}
