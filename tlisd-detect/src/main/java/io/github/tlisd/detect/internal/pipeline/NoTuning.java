package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.priors.PriorMaps;

/** Leaves the decomposer as it is. */
public record NoTuning() implements Tuning {
  @Override
  public TensorDecomposer tune(TensorDecomposer decomposer, PriorMaps maps) {
    return decomposer;
  }
}
