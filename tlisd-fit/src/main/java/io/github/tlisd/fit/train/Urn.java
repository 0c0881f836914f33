package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Require;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Draws a bin by its weight, and then one of its items. */
final class Urn<T> {
  private final TreeMap<Double, List<T>> bins = new TreeMap<>();
  private double total;

  void add(List<T> items, double weight) {
    if (!items.isEmpty()) {
      bins.put(total, items);
      total += weight;
    }
  }

  T next(SplittableRandom random) {
    Require.that(
        !bins.isEmpty(), "There is nothing to fit on; give more labelled folders, or more steps");
    List<T> items = bins.floorEntry(random.nextDouble(total)).getValue();
    return items.get(random.nextInt(items.size()));
  }
}
