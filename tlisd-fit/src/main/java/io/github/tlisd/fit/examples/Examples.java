package io.github.tlisd.fit.examples;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.planting.Lesson;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The examples of one source.
 *
 * @param weight its share of the fit
 */
public record Examples(
    Source source,
    double weight,
    List<Example> real,
    List<Example> planted,
    Map<Lesson, List<Example>> lessons) {
  /** Planted frames for each real one, at most: more would only repeat a small set's few scenes. */
  private static final int MOST_PLANTED = 4;

  /** Those of one lesson. */
  public List<Example> lesson(Lesson lesson) {
    return lessons.getOrDefault(lesson, List.of());
  }

  /**
   * Those of each source.
   *
   * @param folds the cameras of each; none if the judge is not to be cross-validated
   * @param planted about how many frames to plant in, over all of them
   */
  public static List<Examples> of(
      List<Source> sources, List<Set<String>> folds, int planted, ExampleCache cache) {
    double[] weights = weights(sources);
    int frames = plantedFrames(sources, planted);
    Map<String, Donors> donors = new HashMap<>();
    for (List<Source> fold :
        folds.isEmpty()
            ? List.of(sources)
            : folds.stream()
                .map(
                    cameras ->
                        sources.stream()
                            .filter(source -> cameras.contains(source.camera()))
                            .toList())
                .toList()) {
      Donors own = Donors.of(fold, cache);
      fold.forEach(source -> donors.put(source.camera(), own));
    }
    // A core to a source, since much of planting is serial.
    return Parallel.map(
        sources.size(),
        k ->
            Parallel.using(
                1,
                () ->
                    cache.examples(
                        sources.get(k),
                        weights[k],
                        frames * weights[k],
                        Objects.requireNonNull(donors.get(sources.get(k).camera())))));
  }

  static int plantedFrames(List<Source> sources, int wanted) {
    return Math.min(wanted, MOST_PLANTED * sources.stream().mapToInt(Source::size).sum());
  }

  /** More photos of a view, and more views of a kind, each teach less than the first: so, roots. */
  static double[] weights(List<Source> sources) {
    double[] weights = sources.stream().mapToDouble(source -> Math.sqrt(source.size())).toArray();
    Map<String, Double> groups = new HashMap<>();
    for (int k = 0; k < weights.length; k++) {
      groups.merge(sources.get(k).group(), weights[k], Double::sum);
    }
    Arrays.setAll(
        weights, k -> weights[k] / Math.sqrt(groups.getOrDefault(sources.get(k).group(), 1.0)));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
