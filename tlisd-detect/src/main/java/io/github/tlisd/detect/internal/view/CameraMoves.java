package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where, in a run of frames, the camera was pointed somewhere else. */
final class CameraMoves {
  /** Frames compared on each side of a possible move. */
  private static final int SPAN = 12;

  private static final int LEAST_SPAN = 3;

  /** A move leaves less than this share of the likeness that each side has within itself. */
  private static final double MOVED = 0.2;

  /** A side with less likeness than this, such as one in the dark, shows nothing to compare. */
  private static final double LEAST_LIKENESS = 0.4;

  private CameraMoves() {}

  /** The indices at which a new view starts, after 0. */
  static List<Integer> find(List<Fingerprint> fingerprints) {
    int count = fingerprints.size();
    double[] kept = new double[count];
    Parallel.forEach(
        count,
        i ->
            kept[i] =
                i < LEAST_SPAN || i > count - LEAST_SPAN || isNearSwitch(fingerprints, i)
                    ? 1
                    : likenessKept(
                        fingerprints.subList(Math.max(0, i - SPAN), i),
                        fingerprints.subList(i, Math.min(count, i + SPAN))));
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int at = i;
      boolean lowest =
          IntStream.range(Math.max(0, i - SPAN / 2), Math.min(count, i + SPAN / 2))
              .allMatch(k -> kept[k] > kept[at] || (kept[k] == kept[at] && k >= at));
      if (kept[i] < MOVED && lowest) {
        starts.add(i);
      }
    }
    return starts;
  }

  private static double likenessKept(List<Fingerprint> before, List<Fingerprint> after) {

    float[] a = meanPattern(before);
    float[] b = meanPattern(after);
    double withinA = (dot(a, a, 0) * before.size() - 1) / (before.size() - 1);
    double withinB = (dot(b, b, 0) * after.size() - 1) / (after.size() - 1);
    if (Math.min(withinA, withinB) < LEAST_LIKENESS) {
      return 1;
    }
    // A shift of one cell is a knock, which realigning mends.
    double across =
        IntStream.range(0, 9)
            .mapToDouble(k -> dot(a, b, (k / 3 - 1) * Fingerprint.COLUMNS + k % 3 - 1))
            .max()
            .orElseThrow();
    // The second term, too small to make or hide a move, places it where the sides differ most.
    return across / Math.sqrt(withinA * withinB)
        - 0.2 * (dot(a, a, 0) + dot(b, b, 0) - 2 * dot(a, b, 0)) / 2;
  }

  private static boolean isNearSwitch(List<Fingerprint> fingerprints, int at) {
    int count = fingerprints.size();
    return IntStream.rangeClosed(
            Math.max(LEAST_SPAN, at - SPAN / 2), Math.min(count - LEAST_SPAN, at + SPAN / 2))
        .anyMatch(
            i ->
                Math.abs(
                        level(fingerprints.subList(Math.max(0, i - SPAN), i))
                            - level(fingerprints.subList(i, Math.min(count, i + SPAN))))
                    > Fingerprint.LIGHT_SWITCH);
  }

  private static double level(List<Fingerprint> fingerprints) {
    return fingerprints.stream().mapToDouble(Fingerprint::level).average().orElse(0);
  }

  /** The mean of the patterns, each of length 1. */
  private static float[] meanPattern(List<Fingerprint> fingerprints) {
    float[] mean = new float[Fingerprint.COLUMNS * Fingerprint.ROWS];
    for (Fingerprint fingerprint : fingerprints) {
      byte[] pattern = fingerprint.pattern();
      int squares = 1;
      for (byte value : pattern) {
        squares += value * value;
      }
      float weight = (float) (1 / (Math.sqrt(squares) * fingerprints.size()));
      for (int i = 0; i < mean.length; i++) {
        mean[i] += weight * pattern[i];
      }
    }
    return mean;
  }

  private static double dot(float[] a, float[] b, int offset) {
    float sum = 0;
    for (int i = Math.max(0, -offset); i < Math.min(a.length, a.length - offset); i++) {
      sum += a[i] * b[i + offset];
    }
    return sum;
  }
}
