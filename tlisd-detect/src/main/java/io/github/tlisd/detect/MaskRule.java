package io.github.tlisd.detect;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Decomposition;
import io.github.tlisd.detect.internal.judge.DeviationRule;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.priors.PriorMaps;
import java.io.Serializable;
import java.util.List;

/** Decides, from a decomposition, which pixels are objects. */
@FunctionalInterface
public interface MaskRule extends Serializable {
  /**
   * For each frame, each pixel's confidence from 0 to 1, row by row. Pixels from {@link
   * Box#USUAL_CUT} up make the mask, and connected ones a box.
   *
   * @param sensitivity 1 as a rule; larger asks for fewer misses at the cost of more false alarms
   */
  List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity);

  /**
   * The default rule, for the calibrated maps. It measures cues at several scales, in D - L and
   * against other frames, and weighs them with coefficients that ship with the library.
   */
  static MaskRule regions() {
    return new FittedRule(Judge.shipped());
  }

  /** LRSLibrary's rule: intensity of S beyond its standard deviation, then a 5×5 median. */
  static MaskRule standardDeviation() {
    return new DeviationRule();
  }
}
