package io.github.tlisd.detect.internal.model;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Pyramid;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Weighs cues at several scales. On the way down, each layer sums the one before it at half the
 * size; on the way up, each joins a scale with the coarser result. Negative sums count as zero.
 *
 * @param layers for n scales, n down, n - 1 up, and one that gives the outputs as log odds
 */
public record Network(List<String> inputs, List<String> outputs, List<Layer> layers)
    implements Serializable {

  public int scales() {
    return layers.size() / 2;
  }

  public List<Plane> apply(List<Plane> cues) {
    Iterator<Layer> next = layers.iterator();
    Deque<List<Plane>> finer = new ArrayDeque<>();
    List<Plane> current = positive(next.next().apply(cues));
    for (int scale = 1; scale < scales(); scale++) {
      finer.push(current);
      current = positive(next.next().apply(current.stream().map(Pyramid::reduce).toList()));
    }
    while (!finer.isEmpty()) {
      List<Plane> joined = new ArrayList<>(finer.pop());
      Plane first = joined.get(0);
      current.forEach(plane -> joined.add(Pyramid.expand(plane, first.width(), first.height())));
      current = positive(next.next().apply(joined));
    }
    return next.next().apply(current);
  }

  private static List<Plane> positive(List<Plane> sums) {
    sums.forEach(plane -> plane.maxInPlace(0));
    return sums;
  }
}
