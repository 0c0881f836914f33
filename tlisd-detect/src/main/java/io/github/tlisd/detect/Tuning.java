package io.github.tlisd.detect;

import io.github.tlisd.core.StructuredSparsity;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.detect.internal.pipeline.KSupportTuning;
import io.github.tlisd.detect.internal.pipeline.NoTuning;
import io.github.tlisd.priors.PriorMaps;
import java.io.Serializable;

/** Fits a decomposer to a window of frames just before it runs, for settings that need the data. */
@FunctionalInterface
public interface Tuning extends Serializable {
  /** The decomposer to use on these maps, given the detector's. */
  TensorDecomposer tune(TensorDecomposer decomposer, PriorMaps maps);

  /** No change. */
  static Tuning none() {
    return new NoTuning();
  }

  /**
   * The paper's k-support norm on C, with each slice weighted so that its effective threshold is
   * the decomposer's λ2. The weights come from an l1 run on a sample of the pixels.
   */
  static Tuning kSupport() {
    return new KSupportTuning();
  }

  /** {@link StructuredSparsity} on S, at the width of the frames. */
  static Tuning structuredSparsity() {
    return (decomposer, maps) -> decomposer.foreground(new StructuredSparsity(maps.width()));
  }
}
