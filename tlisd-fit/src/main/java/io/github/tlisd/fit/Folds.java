package io.github.tlisd.fit;

import io.github.tlisd.fit.data.Source;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Deals cameras to folds, so that each fold has its share of every group. */
final class Folds {
  private Folds() {}

  /** The fold of each camera, from 0. */
  static Map<String, Integer> of(List<Source> sources, int count) {
    Map<String, Integer> folds = new TreeMap<>();
    sources.stream()
        .sorted(Comparator.comparing(Source::group).thenComparing(Source::camera))
        .forEach(source -> folds.putIfAbsent(source.camera(), folds.size() % count));
    return folds;
  }
}
