package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** What a fitted view remembers besides its backgrounds, to tell its usual changes from objects. */
sealed interface Memory permits SampleMemory, NoiseMemory {
  /** A frame, with the known errors of the backgrounds taken out. */
  Residual corrected(Residual frame);

  /** What the judge weighs for a corrected frame. */
  List<Plane> inputs(Residual frame);

  /** The log odds that the last frame seen carries over to the next. */
  double prior();
}
