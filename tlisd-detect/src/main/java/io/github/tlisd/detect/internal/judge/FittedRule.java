package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.List;
import java.util.stream.Stream;

/** The default mask rule: cues at several scales, weighed by a judge. */
public record FittedRule(Judge judge) implements MaskRule {
  /** Gives the confidences of frame j of a judged window. */
  public interface Drawing {
    Plane confidences(int j, SplitFrame split);
  }

  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    SplitWindow window = SplitWindow.of(CalibratedMaps.require(maps), parts);
    Drawing drawing = drawing(window, sensitivity);
    return Workbench.map(
        maps.frames().size(), j -> drawing.confidences(j, window.split(j)).kept().values());
  }

  /** Judges the cells of every frame. */
  public Drawing drawing(SplitWindow window, double sensitivity) {
    Plane weights = window.roi().weights();
    int working = weights.values().length;
    // The usual grid is always judged, so that a larger size can only add objects.
    List<GridPass> passes =
        (Grid.hasFiner(Math.max(weights.width(), weights.height()), working)
                ? Stream.of(Grid.USUAL_PIXELS, Grid.finerPixels(working))
                : Stream.of(Grid.USUAL_PIXELS))
            .map(pixels -> GridPass.of(judge, window, pixels))
            .toList();
    return (j, split) -> {
      Plane confidences = weights.blank();
      for (GridPass pass : passes) {
        Outlines.drawInto(
            confidences,
            judge.pixels(),
            pass.judged().frame(j),
            () -> pass.residual(j, split),
            sensitivity);
      }
      return confidences;
    };
  }
}
