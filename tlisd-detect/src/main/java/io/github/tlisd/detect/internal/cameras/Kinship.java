package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Fingerprint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How much speaks for two sets of photos showing one place. Each figure is that of the best pair,
 * since an animal may hide the view in the others.
 */
public record Kinship(double agreement, double likeness) implements Comparable<Kinship> {
  public static Kinship of(List<Photo> some, List<Photo> others) {
    double agreement = 0;
    double likeness = 0;
    for (Photo one : some) {
      for (Photo other : others) {
        agreement = Math.max(agreement, one.traits().grain().bestPatch(other.traits().grain()));
        likeness = Math.max(likeness, one.likeness(other));
      }
    }
    return new Kinship(agreement, likeness);
  }

  /** The first of the closest, if it is likely to be of the same camera. */
  public static <T> Optional<T> closest(List<T> candidates, Function<T, Kinship> kinship) {
    return candidates.stream()
        .map(candidate -> Map.entry(candidate, kinship.apply(candidate)))
        .filter(tie -> tie.getValue().isLikely())
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  public boolean isSure() {
    return agreement > Grain.SURE;
  }

  /** Grain changes with the seasons, and a layout lasts; but two horizons have one layout. */
  boolean isLikely() {
    return isSure() || looksAlike();
  }

  boolean looksAlike() {
    return likeness > Fingerprint.LIKELY;
  }

  @Override
  public int compareTo(Kinship other) {
    return Double.compare(rank(), other.rank());
  }

  private double rank() {
    return isSure() ? agreement : agreement / Grain.SURE + likeness / Fingerprint.LIKELY;
  }
}
