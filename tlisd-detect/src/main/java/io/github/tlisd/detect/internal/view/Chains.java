package io.github.tlisd.detect.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Links frames that are alike, so that a view stays one chain while it slowly changes. */
public final class Chains {
  /** The latest frames of a chain that are all compared, and the latest chains. */
  private static final int MOST_FRAMES = 12;

  private static final int MOST_CHAINS = 32;

  private Chains() {}

  /** Rising indices in chains, each in rising order. The most recently extended comes last. */
  public static List<List<Integer>> of(List<Integer> indices, BiPredicate<Integer, Integer> alike) {
    List<List<Integer>> chains = new ArrayList<>();
    for (int index : indices) {
      List<Integer> own = new ArrayList<>();
      for (int k = chains.size() - 1, last = Math.max(0, chains.size() - MOST_CHAINS);
          k >= last;
          k--) {
        if (compared(chains.get(k)).anyMatch(other -> alike.test(index, other))) {
          own = merged(chains.remove(k), own);
        }
      }
      own.add(index);
      chains.add(own);
    }
    return chains;
  }

  /** The latest frames of a chain, then ever fewer of the older ones. */
  static IntStream compared(List<Integer> chain) {
    return IntStream.iterate(1, back -> back <= chain.size(), back -> back + 1 + back / MOST_FRAMES)
        .map(back -> chain.get(chain.size() - back));
  }

  private static List<Integer> merged(List<Integer> chain, List<Integer> other) {
    if (chain.addAll(other)) {
      Collections.sort(chain);
    }
    return chain;
  }
}
