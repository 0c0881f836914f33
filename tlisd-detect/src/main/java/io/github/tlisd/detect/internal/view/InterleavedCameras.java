package io.github.tlisd.detect.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Parts the frames of cameras whose photos alternate in one folder. */
public final class InterleavedCameras {
  /** Frames of one view are linked by chains of at least this likeness, whatever the weather. */
  private static final double LINK = 0.55;

  private static final int LEAST_RUNS = 3;

  private InterleavedCameras() {}

  /** Those indices in groups, the largest first, each in its old order. */
  static List<List<Integer>> apart(List<Integer> indices, List<Fingerprint> all) {
    List<List<Integer>> chains = chains(indices, all);
    List<Integer> longest = Collections.max(chains, Comparator.comparingInt(List::size));
    // An animal at the lens makes a chain too, but it does not leave and come back just the same.
    List<List<Integer>> cameras =
        chains.stream()
            .filter(chain -> chain.equals(longest) || alternate(chain, longest))
            .toList();
    if (cameras.size() == 1) {
      return List.of(indices);
    }
    List<List<Integer>> groups = cameras.stream().<List<Integer>>map(ArrayList::new).toList();
    for (List<Integer> chain : chains) {
      if (!cameras.contains(chain)) {
        List<Integer> nearest =
            Collections.max(
                cameras, Comparator.comparingDouble(camera -> likeness(chain.get(0), camera, all)));
        groups.get(cameras.indexOf(nearest)).addAll(chain);
      }
    }
    groups.forEach(Collections::sort);
    return groups.stream().sorted(Comparator.comparingInt(group -> -group.size())).toList();
  }

  /** Those indices by view, each in rising order. */
  public static List<List<Integer>> chains(List<Integer> indices, List<Fingerprint> all) {
    return Chains.of(indices, (one, other) -> all.get(one).likeness(all.get(other)) > LINK);
  }

  private static double likeness(int index, List<Integer> chain, List<Fingerprint> all) {
    return Chains.compared(chain)
        .mapToDouble(other -> all.get(index).likeness(all.get(other)))
        .max()
        .orElseThrow();
  }

  /** Whether frames of the other part this chain into several runs; a season makes two. */
  private static boolean alternate(List<Integer> chain, List<Integer> other) {
    return chain.stream().map(index -> Collections.binarySearch(other, index)).distinct().count()
        >= LEAST_RUNS;
  }
}
