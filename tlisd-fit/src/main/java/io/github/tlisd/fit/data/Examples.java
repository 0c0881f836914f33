package io.github.tlisd.fit.data;

import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.view.Overlays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The examples of one source.
 *
 * @param weight its share of the fit
 */
public record Examples(Source source, double weight, List<Example> real, List<Example> planted) {
  /** Planted frames for each real one, over all sources. */
  private static final double PLANTED = 4;

  public static List<Examples> of(List<Source> sources, Consumer<Source> onDone) {
    double[] weights = weights(sources);
    int frames = sources.stream().mapToInt(Source::size).sum();
    List<Examples> all = new ArrayList<>();
    for (int k = 0; k < sources.size(); k++) {
      List<List<Shot>> windows = sources.get(k).windows();
      var dice = new Dice(k);
      List<Mask> overlays =
          windows.stream()
              .map(window -> Overlays.find(window.stream().map(Shot::frame).toList()).toMask())
              .toList();
      List<Example> real = new ArrayList<>();
      for (int w = 0; w < windows.size(); w++) {
        real.addAll(Example.of(windows.get(w), overlays.get(w), dice.seed()));
      }
      List<Example> planted = new ArrayList<>();
      for (int copy = 0;
          !windows.isEmpty() && planted.size() < PLANTED * frames * weights[k] && copy < frames;
          copy++) {
        int w = copy % windows.size();
        Planting.Window window = Planting.window(windows.get(w), overlays.get(w), dice);
        planted.addAll(Example.of(window.shots(), window.overlays(), dice.seed()));
      }
      all.add(new Examples(sources.get(k), weights[k], real, planted));
      onDone.accept(sources.get(k));
    }
    return all;
  }

  /** More photos of a view, and more views of a kind, each teach less than the first: so, roots. */
  private static double[] weights(List<Source> sources) {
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
