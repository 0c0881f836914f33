package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.util.List;
import java.util.stream.Stream;

/** The default mask rule: cues at several scales, weighed by a judge. */
public record FittedRule(Judge judge) implements MaskRule {
  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    List<Plane> confidences =
        Stream.generate(() -> new Plane(maps.width(), maps.height()))
            .limit(maps.frames().size())
            .toList();
    // The usual grid is always judged, so that a larger size can only add objects.
    for (int pixels :
        maps.pixels() < Grid.FINE_FROM
            ? List.of(Grid.USUAL_PIXELS)
            : List.of(Grid.USUAL_PIXELS, maps.pixels() / 2)) {
      JudgedWindow window =
          JudgedWindow.of(
              judge, Residual.of(CalibratedMaps.require(maps), parts, pixels), maps.frames());
      Parallel.forEach(
          confidences.size(),
          j -> Outlines.drawInto(confidences.get(j), judge.pixels(), window.frame(j), sensitivity));
    }
    return confidences.stream().map(Plane::values).toList();
  }
}
