package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.SplitWindow;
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
    return confidences(SplitWindow.of(CalibratedMaps.require(maps), parts), sensitivity).stream()
        .map(Plane::values)
        .toList();
  }

  public List<Plane> confidences(SplitWindow split, double sensitivity) {
    Plane weights = split.roi().weights();
    List<Plane> confidences = Stream.generate(weights::blank).limit(split.frames().size()).toList();
    int working = weights.values().length;
    // The usual grid is always judged, so that a larger size can only add objects.
    for (int pixels :
        Grid.hasFiner(Math.max(weights.width(), weights.height()), working)
            ? List.of(Grid.USUAL_PIXELS, Grid.finerPixels(working))
            : List.of(Grid.USUAL_PIXELS)) {
      JudgedWindow window = JudgedWindow.of(judge, split, pixels);

      Parallel.forEach(
          confidences.size(),
          j -> Outlines.drawInto(confidences.get(j), judge.pixels(), window.frame(j), sensitivity));
    }
    return confidences;
  }
}
