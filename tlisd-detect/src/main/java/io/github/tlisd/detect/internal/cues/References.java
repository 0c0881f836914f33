package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The other frames that one frame is compared with. An empty place looks as it does in one of them;
 * an animal, even a resting one, hardly ever does.
 *
 * @param near those just before and after, which share its light and its debris
 * @param far those further off with the most similar light, in which a slow animal has moved on
 */
public record References(List<Reference> near, List<Reference> far) {
  private static final int NEAR = 2;
  private static final int MOST_FAR = 10;

  /** Frames closer than this are likely of the same visit. */
  private static final int LEAST_GAP = 4;

  /** Further than any two real appearances lie apart. */
  private static final float UNLIKE = 2;

  /**
   * Another frame.
   *
   * @param hidden 1 in the cells where it is known not to show the scene, or null
   */
  public record Reference(Appearance appearance, @Nullable Plane hidden) {

    private Plane unlessHidden(Plane distance) {
      return hidden == null ? distance : distance.addInPlace(UNLIKE, hidden);
    }
  }

  /** Those of frame j of a window. */
  static References of(int j, List<Reference> window) {
    int gap = Math.min(LEAST_GAP, window.size() / 2);
    List<Integer> others =
        IntStream.range(0, window.size())
            .filter(k -> k != j || window.size() == 1)
            .boxed()
            .sorted(Comparator.comparingInt(k -> Math.abs(k - j)))
            .toList();
    return new References(
        others.stream().limit(2 * NEAR).map(window::get).toList(),
        mostSimilar(
            window.get(j).appearance(),
            others.stream().filter(k -> Math.abs(k - j) >= gap).map(window::get).toList()));
  }

  /** Those of a frame that follows the stored ones. */
  public static References after(Appearance appearance, List<Reference> stored) {
    return of(
        stored.size(),
        Stream.concat(stored.stream(), Stream.of(new Reference(appearance, null))).toList());
  }

  /** Frames that show a hidden place clear come first, since they may be the only ones. */
  private static List<Reference> mostSimilar(Appearance appearance, List<Reference> candidates) {
    double[] distances =
        candidates.stream()
            .mapToDouble(
                other ->
                    appearance.distance(other.appearance()) * (other.hidden() == null ? 1 : 100))
            .toArray();
    return IntStream.range(0, distances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> distances[k]))
        .limit(MOST_FAR)
        .map(candidates::get)
        .toList();
  }

  /** Adds the distances of an appearance to these. */
  void measureInto(Appearance appearance, Map<Cue, Plane> cues) {
    List<Plane> nearPatterns =
        near.stream()
            .map(other -> other.unlessHidden(appearance.patternDistance(other.appearance())))
            .toList();
    List<Plane> farPatterns =
        far.stream()
            .map(other -> other.unlessHidden(appearance.patternDistance(other.appearance())))
            .toList();
    Plane farPattern = least(farPatterns);
    Plane farTone = leastTone(appearance, far);
    // Where every neighbour is hidden, the far frames stand in.
    cues.put(Cue.NEAR_PATTERN, orElse(least(nearPatterns), farPattern));
    cues.put(
        Cue.NEXT_PATTERN,
        orElse(
            nearPatterns.get(0).copy().maxInPlace(nearPatterns.get(Math.min(1, near.size() - 1))),
            farPattern));
    cues.put(Cue.NEAR_TONE, orElse(leastTone(appearance, near), farTone));
    cues.put(Cue.USUAL_PATTERN, orElse(Quantiles.overFrames(farPatterns, 0.5), farPattern));
    cues.put(Cue.FAR_PATTERN, farPattern);
    cues.put(Cue.FAR_TONE, farTone);
  }

  private static Plane leastTone(Appearance appearance, List<Reference> others) {
    return least(
        others.stream()
            .map(other -> other.unlessHidden(appearance.toneDistance(other.appearance())))
            .toList());
  }

  private static Plane least(List<Plane> planes) {
    return planes.stream().reduce(planes.get(0).copy(), Plane::minInPlace);
  }

  private static Plane orElse(Plane distances, Plane fallback) {
    float[] values = distances.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] >= UNLIKE ? fallback.values()[i] : values[i];
    }
    return distances;
  }
}
