package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a view does when nothing is in it. A first look finds the plain objects; with those left
 * out, the rest of each pixel's history shows its noise, and the ghost that a lingering object left
 * in L.
 */
public record NoiseModel(
    Evidence evidence, List<Plane> ghosts, NoiseMap strength, NoiseMap tint, float level) {
  /** Colour also counts in the strength, so its smoothed form only adds a little. */
  private static final float TINT_WEIGHT = 0.25f;

  /** High enough to take in the windy and cloudy frames, now that objects are left out. */
  private static final double QUANTILE = 0.8;

  /** Short of 1, since the objects that the first look missed are still in the history. */
  private static final double TRUST = 0.85;

  /** Habits, and the scores of the frames that they were learnt from. */
  public record Learnt(NoiseModel noise, List<Plane> scores) {}

  public static Learnt learn(CalibratedParts solution) {
    Evidence evidence = solution.evidence();
    RegionOfInterest roi = solution.roi();
    int count = solution.frames();
    List<BitMask> objects = SparseRule.objects(solution);
    List<Plane> ghosts = ghosts(solution, objects);
    List<Plane> tints = new ArrayList<>(Collections.nCopies(count, roi.weights()));
    List<Plane> strengths =
        Parallel.map(
            count,
            j -> {
              List<Plane> cleared = subtract(solution.change(j), ghosts);
              tints.set(j, evidence.tint(cleared));
              return evidence.strength(cleared);
            });

    var unscaled =
        new NoiseModel(
            evidence,
            ghosts,
            NoiseMap.learn(strengths, objects, roi, QUANTILE, TRUST),
            NoiseMap.learn(tints, objects, roi, QUANTILE, TRUST),
            1);
    float[] levels = new float[count];
    Parallel.forEach(
        count,
        j ->
            levels[j] =
                roi.median(unscaled.combine(strengths.get(j), tints.get(j), objects.get(j))));
    float level = Math.max(1, Quantiles.median(levels));
    strengths.forEach(score -> score.multiplyInPlace(1 / level));
    return new Learnt(
        new NoiseModel(evidence, ghosts, unscaled.strength, unscaled.tint, level), strengths);
  }

  /** The score of a later frame. */
  public Plane score(List<Plane> change) {
    List<Plane> cleared = subtract(change.stream().map(Plane::copy).toList(), ghosts);
    return combine(
        evidence.strength(cleared),
        evidence.tint(cleared),
        new BitMask(evidence.roi().width(), evidence.roi().height()));
  }

  /** The change of log intensity, given slice 0 of S + C, which is overwritten. */
  public Plane brightening(Plane change) {
    return change.addInPlace(-1, ghosts.get(0)).multiplyInPlace(evidence.scales()[0]);
  }

  /** Overwrites the strength with the score. */
  private Plane combine(Plane strengths, Plane tints, BitMask objects) {
    RegionOfInterest roi = evidence.roi();
    strength.normalise(strengths, objects, roi);
    return roi.zeroOutsideInPlace(
        strengths
            .multiplyInPlace(strengths)
            .addSquaresInPlace(TINT_WEIGHT, tint.normalise(tints, objects, roi))
            .sqrtInPlace()
            .multiplyInPlace(1 / level));
  }

  /** The mean change over the frames in which a pixel shows no object. */
  private static List<Plane> ghosts(CalibratedParts solution, List<BitMask> objects) {
    int batches = Math.min(4, objects.size());
    List<List<Plane>> sums =
        Parallel.map(
            batches,
            batch -> {
              List<Plane> sum = new ArrayList<>();
              for (int j = batch; j < objects.size(); j += batches) {
                Plane clear = objects.get(j).not().toPlane();
                addTo(
                    sum,
                    Stream.concat(
                            solution.change(j).stream().map(plane -> plane.multiplyInPlace(clear)),
                            Stream.of(clear))
                        .toList());
              }
              return sum;
            });
    List<Plane> total = new ArrayList<>();
    sums.forEach(sum -> addTo(total, sum));
    Plane counts = total.remove(total.size() - 1).addInPlace(1);
    return total.stream().map(plane -> plane.divideInPlace(counts)).toList();
  }

  private static void addTo(List<Plane> sums, List<Plane> planes) {
    if (sums.isEmpty()) {
      sums.addAll(planes);
    } else {
      IntStream.range(0, sums.size()).forEach(p -> sums.get(p).addInPlace(1, planes.get(p)));
    }
  }

  private static List<Plane> subtract(List<Plane> change, List<Plane> ghosts) {
    IntStream.range(0, change.size()).forEach(p -> change.get(p).addInPlace(-1, ghosts.get(p)));
    return change;
  }
}
