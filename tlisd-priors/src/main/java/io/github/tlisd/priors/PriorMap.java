package io.github.tlisd.priors;

import io.github.tlisd.core.Frame;
import java.io.Serializable;

/** A picture of a frame that light should change little and objects much. */
@FunctionalInterface
public interface PriorMap extends Serializable {
  /** One finite value a pixel, row by row. It is called from several threads. */
  float[] of(Frame frame);
}
