package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.io.internal.FileCounters;
import io.github.tlisd.io.internal.ShootingOrder;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where a camera's clock was set back, which its file counter shows. */
final class ClockResets {
  /** Beyond this share of steps back, and beyond a few, the names were not given in order. */
  private static final double MOST_BACKWARDS = 0.2;

  private static final int FEW = 2;

  private ClockResets() {}

  /** The photos of one camera by name, in stretches through which its clock runs forwards. */
  static List<List<Photo>> stretches(
      List<Photo> camera, Function<Photo, @Nullable LocalDateTime> time) {
    List<Photo> byName =
        camera.stream().sorted(Comparator.comparing(Photo::file, ShootingOrder.NATURAL)).toList();
    List<Integer> bounds = new ArrayList<>(List.of(0));
    int steps = 0;
    LocalDateTime last = null;
    String lastFile = "";
    for (int k = 0; k < byName.size(); k++) {
      LocalDateTime own = time.apply(byName.get(k));
      if (own != null) {
        if (last != null && FileCounters.goesOn(lastFile, byName.get(k).file())) {
          steps++;
          if (own.isBefore(last)) {
            bounds.add(k);
          }
        }
        last = own;
        lastFile = byName.get(k).file();
      }
    }
    if (bounds.size() - 1 > Math.max(FEW, MOST_BACKWARDS * steps)) {
      return List.of(byName);
    }
    bounds.add(byName.size());
    return IntStream.range(1, bounds.size())
        .mapToObj(k -> byName.subList(bounds.get(k - 1), bounds.get(k)))
        .toList();
  }
}
