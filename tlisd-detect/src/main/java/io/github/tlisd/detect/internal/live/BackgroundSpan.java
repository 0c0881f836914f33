package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.linalg.SymmetricEigen;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The principal components of L's frames: the backgrounds that a view has been seen to have.
 *
 * @param vectors each a plane for every slice, with a mean square of 1
 */
record BackgroundSpan(List<List<Plane>> vectors) {
  static final int MOST_VECTORS = 12;

  /** A component that moves the pixels by less than this, in units of noise, is left out. */
  private static final double LEAST_SIZE = 0.05;

  private static final int ROUNDS = 10;

  static BackgroundSpan of(Tensor lowRank, RegionOfInterest roi) {
    int frames = lowRank.n2();
    double entries = (double) lowRank.n1() * lowRank.n3();
    List<float[]> samples =
        Parallel.map(frames, j -> sample(CalibratedMaps.planes(lowRank, j, roi), roi));
    double[] gram = new double[frames * frames];
    Parallel.forEach(
        gram.length,
        k ->
            gram[k] =
                dot(samples.get(k / frames), samples.get(k % frames)) / samples.get(0).length);
    SymmetricEigen eigen = SymmetricEigen.of(gram, frames);
    int count =
        (int)
            Math.min(
                MOST_VECTORS,
                Arrays.stream(eigen.values())
                    .filter(value -> value / frames > LEAST_SIZE * LEAST_SIZE)
                    .count());
    return new BackgroundSpan(
        Parallel.map(
            count,
            k -> {
              List<Plane> vector =
                  Stream.generate(roi.weights()::blank).limit(lowRank.n3()).toList();
              for (int j = 0; j < frames; j++) {
                for (int p = 0; p < vector.size(); p++) {
                  vector
                      .get(p)
                      .addInPlace(
                          (float) eigen.vectors()[j + k * frames],
                          CalibratedMaps.plane(lowRank, j, p, roi));
                }
              }
              double size =
                  Math.sqrt(
                      vector.stream()
                              .mapToDouble(plane -> dot(plane.values(), plane.values()))
                              .sum()
                          / entries);
              return vector.stream()
                  .map(plane -> plane.multiplyInPlace((float) (1 / size)))
                  .toList();
            }));
  }

  /** Takes the best background out of a frame's slices, in place. Objects do not sway the fit. */
  List<Plane> removeInPlace(List<Plane> slices, RegionOfInterest roi) {
    if (vectors.isEmpty()) {
      return slices;
    }
    List<float[]> basis = vectors.stream().map(vector -> sample(vector, roi)).toList();
    float[] target = sample(slices, roi);
    var weights = new Plane(target.length, 1).addInPlace(1);
    double[] amounts = new double[0];
    for (int round = 0; round < ROUNDS; round++) {
      amounts = leastSquares(basis, target, weights);
      var errors = new Plane(target.clone(), target.length, 1);
      for (int k = 0; k < amounts.length; k++) {
        errors.addInPlace((float) -amounts[k], new Plane(basis.get(k), target.length, 1));
      }
      // Cauchy weights, for errors in units of noise.
      weights =
          weights
              .blank()
              .addInPlace(1)
              .divideInPlace(weights.blank().addInPlace(1).addSquaresInPlace(0.5f, errors));
    }
    for (int k = 0; k < amounts.length; k++) {
      for (int p = 0; p < slices.size(); p++) {
        slices.get(p).addInPlace((float) -amounts[k], vectors.get(k).get(p));
      }
    }
    return slices;
  }

  private static double[] leastSquares(List<float[]> basis, float[] target, Plane weights) {
    int count = basis.size();
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int k = 0; k < count; k++) {
      float[] weighted =
          new Plane(basis.get(k).clone(), target.length, 1).multiplyInPlace(weights).values();
      right[k] = dot(weighted, target);
      for (int other = 0; other <= k; other++) {
        normal[k][other] = dot(weighted, basis.get(other));
        normal[other][k] = normal[k][other];
      }
      normal[k][k] += 1e-3;
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal))
        .getSolver()
        .solve(new ArrayRealVector(right))
        .toArray();
  }

  private static float[] sample(List<Plane> slices, RegionOfInterest roi) {
    FloatBuffer values = FloatBuffer.allocate(slices.size() * roi.sample().length);
    slices.forEach(plane -> values.put(roi.sampleOf(plane)));
    return values.array();
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }
}
