package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.detect.internal.occasion.Occasions;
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
 * @param own the others of its own occasion, which can show that something moved and nothing more
 * @param near of the occasions just before and after, which share its light and its debris
 * @param far of those further off with the most similar light, in which a slow animal has moved on
 * @param rest of the others that are not near, nearest first
 * @param products of all those and the frame itself
 */
public record References(
    List<Reference> own,
    List<Reference> near,
    List<Reference> far,
    List<Reference> rest,
    TileProducts products) {
  private static final int MOST_OWN = 5;
  private static final int MOST_REST = 40;
  private static final int NEAR = 2;
  private static final int MOST_FAR = 10;

  /** Occasions closer than this are likely of the same visit. */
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
  static References of(int j, List<Reference> window, Occasions occasions, TileProducts products) {
    int occasion = occasions.of(j);
    int gap = Math.min(LEAST_GAP, occasions.count() / 2);
    List<Integer> middles = occasions.middles();
    List<Integer> others =
        IntStream.range(0, occasions.count())
            .filter(k -> k != occasion || occasions.count() == 1)
            .boxed()
            .sorted(Comparator.comparingInt(k -> Math.abs(k - occasion)))
            .toList();
    List<Integer> distant = others.stream().filter(k -> Math.abs(k - occasion) >= gap).toList();
    List<Integer> own = occasions.groups().get(occasion).stream().filter(k -> k != j).toList();
    int count = Math.min(MOST_OWN, own.size());
    return new References(
        IntStream.range(0, count)
            .mapToObj(k -> window.get(own.get(k * own.size() / count)))
            .toList(),
        others.stream().limit(2 * NEAR).map(middles::get).map(window::get).toList(),
        mostSimilar(
            window.get(j).appearance(),
            distant.stream().map(middles::get).map(window::get).toList()),
        distant.stream()
            .flatMap(k -> occasions.groups().get(k).stream())
            .limit(MOST_REST)
            .map(window::get)
            .toList(),
        products);
  }

  static TileProducts productsOf(List<Reference> window) {
    return new TileProducts(window.stream().map(frame -> frame.appearance().tiles()).toList());
  }

  /** Those of a frame that follows the stored ones. */
  public static References after(Appearance appearance, List<Reference> stored) {
    List<Reference> all =
        Stream.concat(stored.stream(), Stream.of(new Reference(appearance, null))).toList();
    return of(stored.size(), all, Occasions.single(all.size()), productsOf(all));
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
    cues.put(Cue.FAR_UNEXPLAINED, unexplained(appearance, rest));
    cues.put(
        Cue.UNEXPLAINED,
        unexplained(appearance, Stream.concat(near.stream(), rest.stream()).toList()));
    measureMotionInto(appearance, cues);
  }

  private void measureMotionInto(Appearance appearance, Map<Cue, Plane> cues) {
    List<Appearance> others =
        own.isEmpty() ? List.of(appearance) : own.stream().map(Reference::appearance).toList();
    List<Plane> patterns = others.stream().map(appearance::patternDistance).toList();
    cues.put(Cue.MOVED_PATTERN, least(patterns));
    cues.put(Cue.STIRRED_PATTERN, Quantiles.overFrames(patterns, 0.75));
    cues.put(
        Cue.STIRRED_TONE,
        Quantiles.overFrames(others.stream().map(appearance::toneDistance).toList(), 0.75));
  }

  /** Frames in which something is known to hide the scene explain nothing, unless all are such. */
  private Plane unexplained(Appearance appearance, List<Reference> all) {
    List<Reference> clear = all.stream().filter(other -> other.hidden() == null).toList();
    List<Tiles> others =
        (clear.isEmpty() ? all : clear).stream().map(other -> other.appearance().tiles()).toList();
    return appearance.tiles().unexplainedBy(others, products).absInPlace().shrunk(2);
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
