package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.model.Coefficients;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The default mask rule: cues at several scales, weighed by fitted coefficients.
 *
 * @param coefficients their text, or null for those in the jar
 */
public record FittedRule(@Nullable String coefficients) implements MaskRule {
  /** Half a cell, as a share of the longer side: masks lose the tips of ears, feet and tails. */
  public static final double BOX_MARGIN = 0.00625;

  /** Frames with this many pixels, well over the default size, are also judged on a finer grid. */
  public static final int FINE_FROM = 4 * Grid.USUAL_PIXELS;

  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    Coefficients fitted = fitted();
    List<Plane> confidences =
        Stream.generate(() -> new Plane(maps.width(), maps.height()))
            .limit(maps.frames().size())
            .toList();
    // The usual grid is always judged, so that a larger size can only add objects.
    for (int pixels :
        maps.pixels() < FINE_FROM
            ? List.of(Grid.USUAL_PIXELS)
            : List.of(Grid.USUAL_PIXELS, maps.pixels() / 2)) {
      JudgedWindow window =
          JudgedWindow.of(
              fitted.cells(), Residual.of(calibrated(maps), parts, pixels), maps.frames());
      Parallel.forEach(
          confidences.size(),
          j ->
              Outlines.drawInto(
                  confidences.get(j),
                  fitted.pixels(),
                  window.frames().get(j),
                  window.odds().get(j),
                  window.prior(j),
                  sensitivity));
    }
    return confidences.stream().map(Plane::values).toList();
  }

  public Coefficients fitted() {
    return coefficients == null ? Coefficients.shipped() : Coefficients.parse(coefficients);
  }

  public static CalibratedMaps calibrated(PriorMaps maps) {
    if (maps instanceof CalibratedMaps calibrated) {
      return calibrated;
    }
    throw new InvalidInputException(
        "This needs PriorMapBuilder.calibrated(); with the paper's maps use"
            + " MaskRule.standardDeviation()");
  }
}
