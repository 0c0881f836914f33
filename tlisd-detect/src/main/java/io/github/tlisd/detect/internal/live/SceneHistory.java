package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.model.Judge;

/** What a fitted view remembers besides its backgrounds, to tell its usual changes from objects. */
sealed interface SceneHistory permits SampleHistory, NoiseHistory {
  /** The cues of a frame, and the odds that the judge makes of them. */
  record Weighed(Residual residual, CellCues cues, JudgedFrame judged) {}

  /** For a frame that follows those seen. */
  Weighed weigh(Judge judge, Residual frame);
}
