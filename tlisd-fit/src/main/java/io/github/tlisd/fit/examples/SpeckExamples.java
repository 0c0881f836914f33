package io.github.tlisd.fit.examples;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.Source;
import java.util.List;

/**
 * The places of one source, for the network for specks.
 *
 * @param weight its share of the fit
 */
public record SpeckExamples(
    Source source, double weight, List<SpeckExample> real, List<SpeckExample> planted) {
  /**
   * Those of each source.
   *
   * @param planted about how many frames to plant in, over all of them
   */
  public static List<SpeckExamples> of(List<Source> sources, int planted, ExampleCache cache) {
    double[] weights = Examples.weights(sources);
    int frames = Examples.plantedFrames(sources, planted);
    return Parallel.map(
        sources.size(),
        k ->
            Parallel.using(1, () -> cache.specks(sources.get(k), weights[k], frames * weights[k])));
  }
}
