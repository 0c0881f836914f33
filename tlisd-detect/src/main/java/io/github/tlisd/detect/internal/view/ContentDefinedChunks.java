package io.github.tlisd.detect.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/**
 * Cuts a long list at places that its items choose, by a hash. Adding an item then changes only the
 * runs near it, where equal runs would all shift.
 */
public final class ContentDefinedChunks {
  /** No run is shorter than this share of the longest allowed, unless the whole list is. */
  private static final double LEAST_SHARE = 0.4;

  private ContentDefinedChunks() {}

  public static <T> List<List<T>> of(List<T> items, int most, ToIntFunction<T> hash) {
    // The first value of such a generator is well mixed, whatever its seed.
    long[] ranks =
        items.stream()
            .mapToLong(item -> new SplittableRandom(hash.applyAsInt(item)).nextLong())
            .toArray();
    List<List<T>> runs = new ArrayList<>();
    int least = (int) Math.ceil(LEAST_SHARE * most);
    Deque<Integer> ends = new ArrayDeque<>(List.of(items.size()));
    for (int start = 0; !ends.isEmpty(); ) {
      int end = ends.getFirst();
      if (end - start <= most) {
        runs.add(List.copyOf(items.subList(start, end)));
        start = ends.removeFirst();
      } else {
        int cut = (start + end) / 2;
        for (int k = start + least; k <= end - least; k++) {
          cut = ranks[k] < ranks[cut] ? k : cut;
        }
        ends.addFirst(cut);
      }
    }
    return runs;
  }
}
