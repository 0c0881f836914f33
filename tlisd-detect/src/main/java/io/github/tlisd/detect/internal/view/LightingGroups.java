package io.github.tlisd.detect.internal.view;

import io.github.tlisd.image.internal.Colour;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Parts frames by their lighting, where that is plain and leaves each part enough frames. */
final class LightingGroups {
  /** Fewer frames than this are better off with a background of the nearest kind. */
  private static final int LEAST_FRAMES = 6;

  /** A shaded wood or a dim room looks flash-lit too, but its other frames are little brighter. */
  static final double DAY_OVER_FLASH = 1.9;

  private LightingGroups() {}

  /** Those indices in groups, each in its old order. */
  static Collection<List<Integer>> of(List<Integer> indices, List<Fingerprint> all) {
    Map<Lighting, List<Integer>> groups = new EnumMap<>(Lighting.class);
    // A frame that shows too little goes with the one before it.
    Lighting last =
        indices.stream()
            .map(i -> all.get(i).lighting())
            .filter(lighting -> lighting != Lighting.UNKNOWN)
            .findFirst()
            .orElse(Lighting.DAYLIGHT);
    for (int i : indices) {
      last = all.get(i).lighting() == Lighting.UNKNOWN ? last : all.get(i).lighting();
      groups.computeIfAbsent(last, key -> new ArrayList<>()).add(i);
    }
    List<Integer> tinted = groups.getOrDefault(Lighting.TINTED_INFRARED, List.of());
    if (tinted.size() < LEAST_FRAMES) {
      merge(
          groups,
          Lighting.TINTED_INFRARED,
          groups.containsKey(Lighting.INFRARED) ? Lighting.INFRARED : Lighting.WHITE_FLASH);
    } else if (groups.getOrDefault(Lighting.INFRARED, List.of()).size() < LEAST_FRAMES) {
      merge(groups, Lighting.INFRARED, Lighting.TINTED_INFRARED);
    }
    List<Integer> flash = groups.getOrDefault(Lighting.WHITE_FLASH, List.of());
    List<Integer> day = groups.getOrDefault(Lighting.DAYLIGHT, List.of());
    if (Math.min(flash.size(), day.size()) < LEAST_FRAMES
        || distance(day, all) < DAY_OVER_FLASH * distance(flash, all)) {
      merge(groups, Lighting.WHITE_FLASH, Lighting.DAYLIGHT);
    }
    return groups.values();
  }

  private static void merge(Map<Lighting, List<Integer>> groups, Lighting from, Lighting to) {
    List<Integer> moved = groups.remove(from);
    if (moved != null) {
      groups.merge(to, moved, (a, b) -> Stream.concat(a.stream(), b.stream()).sorted().toList());
    }
  }

  private static double distance(List<Integer> group, List<Fingerprint> all) {
    return group.stream().map(i -> all.get(i).distance()).sorted().toList().get(group.size() / 2)
        + Colour.DARK_OFFSET;
  }
}
