package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.JudgedWindow;
import io.github.tlisd.detect.internal.model.Judge;
import java.util.List;

/**
 * What a model's sample frames show. Only they are stored, and this is measured on them again, so
 * that a later judge with other cues can use the same file.
 */
record SampleHistory(List<References.Reference> references, PlaceHistory history, double prior)
    implements SceneHistory {
  static SampleHistory of(Judge judge, List<Frame> samples, Backgrounds backgrounds) {
    JudgedWindow window =
        JudgedWindow.once(
            judge,
            Parallel.map(
                samples.size(), j -> backgrounds.residual(backgrounds.split(samples.get(j)))));
    return new SampleHistory(
        window.cues().references(), window.cues().history(), window.carriedTo(samples.size()));
  }

  @Override
  public JudgedFrame weigh(Judge judge, Residual frame) {
    CellCues cues = CellCues.of(frame, References.after(frame.appearance(), references));
    return new JudgedFrame(frame, CellOdds.of(judge, frame, history.inputs(cues)), prior);
  }
}
