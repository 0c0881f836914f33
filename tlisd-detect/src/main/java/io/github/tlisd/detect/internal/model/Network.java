package io.github.tlisd.detect.internal.model;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Pyramid;
import java.util.ArrayList;
import java.util.List;

/**
 * Weighs cues at several scales. On the way down, each layer sums the one before it at half the
 * size; on the way up, each joins a scale with the coarser result. Negative sums count as zero. Its
 * only filters are those of a {@link Pyramid}, so it favours no direction and knows no shape.
 *
 * @param layers for n scales, n down, n - 1 up, and one that gives the outputs as log odds
 */
public record Network(List<String> inputs, List<String> outputs, List<Layer> layers) {
  /** What each layer was given and what it gave. */
  public record Pass(List<List<Plane>> given, List<List<Plane>> results) {
    public List<Plane> outputs() {
      return results.get(results.size() - 1);
    }
  }

  public int scales() {
    return layers.size() / 2;
  }

  public Pass run(List<Plane> cues) {
    var pass = new Pass(new ArrayList<>(), new ArrayList<>());
    List<Plane> current = step(pass, cues);
    for (int scale = 1; scale < scales(); scale++) {
      current = step(pass, current.stream().map(Pyramid::reduce).toList());
    }
    for (int scale = scales() - 2; scale >= 0; scale--) {
      List<Plane> joined = new ArrayList<>(pass.results.get(scale));
      Plane first = joined.get(0);
      current.forEach(plane -> joined.add(Pyramid.expand(plane, first.width(), first.height())));
      current = step(pass, joined);
    }
    step(pass, current);
    return pass;
  }

  private List<Plane> step(Pass pass, List<Plane> given) {
    List<Plane> result = layers.get(pass.given.size()).apply(given);
    pass.given.add(given);
    pass.results.add(result);
    if (pass.given.size() < layers.size()) {
      result.forEach(plane -> plane.maxInPlace(0));
    }
    return result;
  }
}
