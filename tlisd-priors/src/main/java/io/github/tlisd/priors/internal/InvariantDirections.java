package io.github.tlisd.priors.internal;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.priors.PriorMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/** Finlayson's illumination-invariant direction of a frame, and the dominant ones of many. */
final class InvariantDirections {
  private static final int HALF_TURN = 180;
  private static final int RESTARTS = 10;

  private InvariantDirections() {}

  /** The whole degree along which the chromaticities have the least entropy. */
  static double leastEntropy(float[] first, float[] second) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int degrees = 0; degrees < HALF_TURN; degrees++) {
      double entropy = entropy(project(first, second, degrees));
      if (entropy < least) {
        least = entropy;
        best = degrees;
      }
    }
    return best;
  }

  static float[] project(float[] first, float[] second, double degrees) {
    return new Plane(first.clone(), first.length, 1)
        .multiplyInPlace((float) Math.cos(Math.toRadians(degrees)))
        .addInPlace((float) Math.sin(Math.toRadians(degrees)), new Plane(second, second.length, 1))
        .values();
  }

  /** Of the middle 90%, in bins of Scott's width. */
  private static double entropy(float[] values) {
    float low = Quantiles.of(values, 0.05);
    float high = Quantiles.of(values, 0.95);
    int count = 0;
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      if (value >= low && value <= high) {
        count++;
        sum += value - low;
        squares += (double) (value - low) * (value - low);
      }
    }
    double deviation = Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
    double width = 3.5 * deviation / Math.cbrt(count) + 1e-9;
    int[] bins = new int[(int) ((high - low) / width) + 1];
    for (float value : values) {
      if (value >= low && value <= high) {
        bins[(int) ((value - low) / width)]++;
      }
    }
    double total = count;
    return -Arrays.stream(bins)
        .filter(bin -> bin > 0)
        .mapToDouble(bin -> bin / total * Math.log(bin / total))
        .sum();
  }

  /** Clusters of angles, largest first. Directions repeat every 180°, so angles are doubled. */
  static List<PriorMaps.Direction> cluster(List<Double> angles, Recipe recipe) {
    if (angles.isEmpty()) {
      return List.of();
    }
    List<DoublePoint> points =
        angles.stream()
            .map(angle -> Math.toRadians(2 * angle))
            .map(turn -> new DoublePoint(new double[] {Math.cos(turn), Math.sin(turn)}))
            .toList();
    int k = (int) Math.min(recipe.clusters(), angles.stream().distinct().count());
    var kMeans =
        new KMeansPlusPlusClusterer<DoublePoint>(
            k, 100, new EuclideanDistance(), new Well19937c(recipe.seed()));
    List<CentroidCluster<DoublePoint>> clusters =
        new ArrayList<>(new MultiKMeansPlusPlusClusterer<>(kMeans, RESTARTS).cluster(points));
    clusters.sort(Comparator.comparingInt(cluster -> -cluster.getPoints().size()));
    List<PriorMaps.Direction> directions = new ArrayList<>();
    for (CentroidCluster<DoublePoint> cluster : clusters) {
      double[] centre = cluster.getCenter().getPoint();
      double support = (double) cluster.getPoints().size() / points.size();
      double degrees =
          (Math.toDegrees(Math.atan2(centre[1], centre[0])) / 2 + HALF_TURN) % HALF_TURN;
      directions.add(
          new PriorMaps.Direction(
              degrees, support, directions.isEmpty() || support >= recipe.minSupport()));
    }
    return List.copyOf(directions);
  }
}
