package io.github.tlisd.fit.examples;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.planting.Cutout;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The real objects that are planted in the scenes of one fold. They are that fold's own, so that a
 * judge which is fitted without it has seen none of them.
 *
 * @param cutouts for each source that has any
 * @param stamp text that changes whenever one of those sources does
 */
record Donors(List<List<Cutout>> cutouts, String stamp) {
  static Donors of(List<Source> fold, ExampleCache cache) {
    List<List<Cutout>> cutouts =
        Parallel.map(fold.size(), k -> Parallel.using(1, () -> cache.cutouts(fold.get(k))));
    return new Donors(
        cutouts.stream().filter(own -> !own.isEmpty()).toList(),
        fold.stream().map(Source::stamp).collect(Collectors.joining()));
  }
}
