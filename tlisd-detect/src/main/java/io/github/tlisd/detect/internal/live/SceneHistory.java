package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.model.Judge;

/** What a fitted view remembers besides its backgrounds, to tell its usual changes from objects. */
sealed interface SceneHistory permits SampleHistory, NoiseHistory {
  /** The odds of the cells of a frame that follows those seen. */
  JudgedFrame weigh(Judge judge, Residual frame);
}
