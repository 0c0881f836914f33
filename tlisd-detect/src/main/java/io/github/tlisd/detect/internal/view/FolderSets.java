package io.github.tlisd.detect.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins a folder of few photos to the folders around it that show its view. */
final class FolderSets {
  /** Fewer frames than this make a poor background, and fewer than half of it none. */
  private static final int FEW = 12;

  /** Earlier sets that are searched, and frames of each that are compared. */
  private static final int MOST_SETS = 48;

  private static final int MOST_FRAMES = 24;

  /** Frames of two cameras hardly ever correlate by more than this. */
  static final double SURE = 0.65;

  private final List<Fingerprint> all;

  /** The frames of each set; one that was joined to another is empty. */
  private final List<List<Integer>> sets = new ArrayList<>();

  /** For each folder, its set. */
  private final List<Integer> setOf = new ArrayList<>();

  private FolderSets(List<Fingerprint> all) {
    this.all = all;
  }

  /** From the frames of each folder, by its name and in order, to those of each set of folders. */
  static List<List<Integer>> of(Map<String, List<Integer>> folders, List<Fingerprint> all) {
    var joined = new FolderSets(all);
    Deque<Integer> recent = new ArrayDeque<>();
    for (List<Integer> folder : folders.values()) {
      Integer set = joined.add(folder, recent);
      recent.remove(set);
      recent.addFirst(set);
      recent.removeIf(other -> joined.sets.get(other).isEmpty());
      if (recent.size() > MOST_SETS) {
        recent.removeLast();
      }
    }
    joined.adoptStrays(List.copyOf(folders.keySet()));
    return joined.sets.stream().filter(set -> !set.isEmpty()).toList();
  }

  private int add(List<Integer> folder, Collection<Integer> recent) {
    int own = sets.size();
    sets.add(new ArrayList<>(folder));
    setOf.add(own);
    Map<Integer, Double> margins = new HashMap<>();
    recent.forEach(other -> margins.put(other, margin(sets.get(other), folder)));
    List<Integer> alike =
        recent.stream()
            .filter(other -> margins.getOrDefault(other, 0.0) > 0)
            .sorted(Comparator.comparing(other -> -margins.getOrDefault(other, 0.0)))
            .toList();
    for (int other : alike) {
      // Two sets that can each stand alone stay apart, whatever lies between them.
      if (Math.min(sets.get(own).size(), sets.get(other).size()) < FEW) {
        own = join(own, other);
      }
    }
    return own;
  }

  /** By how much the best pair of frames exceeds the likeness that joining them asks for. */
  private double margin(List<Integer> earlier, List<Integer> later) {
    int fewest = Math.min(earlier.size(), later.size());
    double best = -1;
    for (int a :
        fewest < FEW
            ? earlier.subList(Math.max(0, earlier.size() - MOST_FRAMES), earlier.size())
            : List.<Integer>of()) {
      for (int b : later.subList(0, Math.min(MOST_FRAMES, later.size()))) {
        if (all.get(a).shape().equals(all.get(b).shape())) {
          best = Math.max(best, all.get(a).likeness(all.get(b)));
        }
      }
    }
    return best - (fewest < FEW / 2 ? Fingerprint.LIKELY : SURE);
  }

  /** Fog, snow or an animal may hide the view, but not that the folders on both sides show it. */
  private void adoptStrays(List<String> names) {
    int anchor = -1;
    for (int k = 0; k < names.size(); k++) {
      if (sets.get(setOf.get(k)).size() >= FEW / 2) {
        for (int stray = anchor + 1;
            anchor >= 0 && setOf.get(anchor).equals(setOf.get(k)) && stray < k;
            stray++) {
          if (areOfASeries(names.get(anchor), names.get(stray))
              && areOfASeries(names.get(stray), names.get(k))) {
            join(setOf.get(stray), setOf.get(k));
          }
        }
        anchor = k;
      }
    }
  }

  /** As are the days of one camera, whether the camera's name comes before the day or after it. */
  private static boolean areOfASeries(String one, String other) {
    int a = one.lastIndexOf('/') + 1;
    int b = other.lastIndexOf('/') + 1;
    return one.substring(0, a).equals(other.substring(0, b))
        || one.substring(a).equals(other.substring(b));
  }

  /** The earlier of the two sets takes in the later. */
  private int join(int one, int other) {
    int kept = Math.min(one, other);
    int gone = Math.max(one, other);
    if (kept != gone) {
      sets.get(kept).addAll(sets.get(gone));
      Collections.sort(sets.get(kept));
      sets.get(gone).clear();
      setOf.replaceAll(set -> set == gone ? kept : set);
    }
    return kept;
  }
}
