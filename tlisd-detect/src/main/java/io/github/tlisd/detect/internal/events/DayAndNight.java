package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.FileCounters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Joins the groups that one camera's photos form under different lighting. */
final class DayAndNight {
  /** One camera under one lighting. */
  private record Side(List<Photo> photos, List<Fingerprint> sample, Set<String> series) {
    static Side of(List<Photo> photos) {
      return new Side(
          photos,
          Photo.sample(photos),
          photos.stream()
              .map(photo -> FileCounters.series(photo.file()))
              .collect(Collectors.toSet()));
    }

    /** Random names share no series with any, and so tell nothing. */
    boolean isNamedBySeries() {
      return 2 * series.size() <= photos.size();
    }

    int lighting() {
      return photos.get(0).group().lighting();
    }
  }

  private record Pair(int one, int other, double strength) {}

  private DayAndNight() {}

  /** The photos of each camera. */
  static List<List<Photo>> cameras(List<Photo> photos) {
    return Windows.groups(photos, photo -> photo.group().set()).values().stream()
        .map(set -> Windows.groups(set, Photo::group).values().stream().map(Side::of).toList())
        .flatMap(sides -> joined(sides).stream())
        .toList();
  }

  /** The likeliest pairs go first, and no camera gets two sides under one lighting. */
  private static List<List<Photo>> joined(List<Side> sides) {
    List<List<Side>> cameraOf = new ArrayList<>();
    sides.forEach(side -> cameraOf.add(List.of(side)));
    for (Pair pair : pairs(sides)) {
      List<Side> both = new ArrayList<>(cameraOf.get(pair.one));
      both.addAll(cameraOf.get(pair.other));
      if (both.stream().map(Side::lighting).distinct().count() == both.size()) {
        cameraOf.replaceAll(camera -> both.contains(camera.get(0)) ? both : camera);
      }
    }
    return cameraOf.stream()
        .distinct()
        .map(camera -> camera.stream().flatMap(side -> side.photos.stream()).toList())
        .toList();
  }

  private static List<Pair> pairs(List<Side> sides) {
    List<Pair> pairs = new ArrayList<>();
    for (int one = 0; one < sides.size(); one++) {
      for (int other = 0; other < one; other++) {
        Side a = sides.get(one);
        Side b = sides.get(other);
        double likeness = Fingerprint.bestLikeness(a.sample, b.sample);
        boolean namedAlike = !Collections.disjoint(a.series, b.series);
        boolean namedApart = !namedAlike && a.isNamedBySeries() && b.isNamedBySeries();
        // Under infrared a view may have no likeness left, so that alone parts no two sides.
        if (!namedApart || likeness > Fingerprint.LIKELY) {
          pairs.add(new Pair(one, other, likeness + (namedAlike ? 1 : 0)));
        }
      }
    }
    return pairs.stream().sorted(Comparator.comparingDouble(Pair::strength).reversed()).toList();
  }
}
