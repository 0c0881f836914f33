package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Joins the views that one camera has under different lighting. */
final class DayAndNight {
  /** One camera under one lighting. */
  private record Side(int number, int lighting, List<Integer> places, List<Fingerprint> sample) {}

  private record Pair(Side one, Side other, double likeness) {}

  private DayAndNight() {}

  /**
   * The places of each camera's photos. Under infrared a view may have no likeness left, so
   * likeness only says which pairs go first.
   *
   * @param views by places among the photos, which are in the order of shooting
   */
  static List<List<Integer>> joined(List<Photo> photos, List<List<Integer>> views) {
    List<Side> sides = new ArrayList<>();
    for (List<Integer> view : views) {
      List<Photo> own = view.stream().map(photos::get).toList();
      sides.add(new Side(sides.size(), own.get(0).group().lighting(), view, Photo.sample(own)));
    }
    List<List<Side>> cameraOf = new ArrayList<>();
    sides.forEach(side -> cameraOf.add(List.of(side)));
    for (Pair pair : pairs(sides)) {
      List<Side> one = cameraOf.get(pair.one.number);
      List<Side> other = cameraOf.get(pair.other.number);
      if (one.stream().allMatch(a -> other.stream().allMatch(b -> mayBeOne(photos, a, b)))) {
        List<Side> both = new ArrayList<>(one);
        both.addAll(other);
        both.forEach(side -> cameraOf.set(side.number, both));
      }
    }
    return cameraOf.stream()
        .distinct()
        .map(camera -> camera.stream().flatMap(side -> side.places.stream()).toList())
        .toList();
  }

  private static boolean mayBeOne(List<Photo> photos, Side one, Side other) {
    return one.lighting != other.lighting
        && !new Turns(photos, one.places, other.places).areTooManyForDusk();
  }

  private static List<Pair> pairs(List<Side> sides) {
    List<Pair> pairs = new ArrayList<>();
    for (Side one : sides) {
      for (Side other : sides.subList(0, one.number)) {
        if (one.lighting != other.lighting) {
          pairs.add(new Pair(one, other, Fingerprint.bestLikeness(one.sample, other.sample)));
        }
      }
    }
    return pairs.stream().sorted(Comparator.comparingDouble(Pair::likeness).reversed()).toList();
  }
}
