package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMaps;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stage that gives each pixel its confidence.
 *
 * @param replacement a rule that stands in for the judge, or null
 */
public record Segmentation(Judge judge, @Nullable MaskRule replacement, double sensitivity)
    implements Serializable {
  /** Half a cell, as a share of the longer side: masks lose the tips of ears, feet and tails. */
  private static final double BOX_MARGIN = 0.00625;

  public boolean usesJudge() {
    return replacement == null;
  }

  public MaskRule rule() {
    return replacement != null ? replacement : new FittedRule(judge);
  }

  public Segmentation withRule(MaskRule rule) {
    return new Segmentation(judge, rule.equals(new FittedRule(judge)) ? null : rule, sensitivity);
  }

  public Segmentation withSensitivity(double other) {
    return new Segmentation(judge, replacement, other);
  }

  public double boxMargin() {
    return usesJudge() ? BOX_MARGIN : 0;
  }

  /** For each frame of a decomposed window. */
  public List<Plane> confidences(PriorMaps maps, Decomposition parts) {
    List<float[]> all = rule().confidences(maps, parts, sensitivity);
    Require.that(
        all.size() == maps.frames().size()
            && all.stream().allMatch(values -> values.length == maps.pixels()),
        "The mask rule must give %d arrays of %d values, one for each frame",
        maps.frames().size(),
        maps.pixels());
    return all.stream().map(values -> new Plane(values, maps.width(), maps.height())).toList();
  }

  /** For the frames of a window, by the judge. */
  public FittedRule.Drawing drawing(SplitWindow window) {
    return new FittedRule(judge).drawing(window, sensitivity);
  }

  /** For one frame that the judge has weighed. */
  public Plane confidences(JudgedFrame judged, Residual frame, RegionOfInterest roi) {
    Plane confidences = roi.weights().blank();
    Outlines.drawInto(confidences, judge.pixels(), judged, () -> frame, sensitivity);
    return confidences;
  }
}
