package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.examples.Example;
import io.github.tlisd.fit.examples.Examples;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Chooses a network's examples at random: a source by its weight, and then one of its frames. */
final class Draws {
  /**
   * A handful of labelled frames must not be learnt by heart, so fewer than this count for less.
   */
  private static final double ENOUGH = 10;

  private final Urn<Descent.Sample> bins = new Urn<>();
  private final List<Examples> sources;
  private final Function<Example, Optional<Descent.Sample>> sample;

  /** The function may turn an example down. */
  Draws(List<Examples> sources, Function<Example, Optional<Descent.Sample>> sample) {
    this.sources = sources;
    this.sample = sample;
  }

  /**
   * Adds one kind of example of every source, to be drawn at those odds against the other kinds.
   */
  Draws add(Function<Examples, List<Example>> kind, double odds) {
    for (Examples source : sources) {
      List<Example> examples = kind.apply(source);
      List<Descent.Sample> samples =
          Parallel.map(examples.size(), k -> sample.apply(examples.get(k))).stream()
              .flatMap(Optional::stream)
              .toList();
      bins.add(samples, source.weight() * odds * Math.min(1, samples.size() / ENOUGH));
    }
    return this;
  }

  Descent.Sample next(SplittableRandom random) {
    return bins.next(random);
  }
}
