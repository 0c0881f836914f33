package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.JudgedWindow;
import io.github.tlisd.detect.internal.judge.RestlessPlaces;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.occasion.Occasions;
import java.util.List;

/**
 * What a model's sample frames show. Only they are stored, and this is measured on them again, so
 * that a later judge with other cues can use the same file.
 */
record SampleHistory(
    List<References.Reference> references,
    PlaceHistory history,
    RestlessPlaces places,
    double prior)
    implements SceneHistory {
  static SampleHistory of(Judge judge, List<Frame> samples, Backgrounds backgrounds) {
    List<Residual> frames =
        Parallel.map(samples.size(), j -> backgrounds.residual(backgrounds.split(samples.get(j))));
    Occasions occasions = Occasions.single(frames.size());
    WindowCues cues = WindowCues.of(frames, occasions);
    JudgedWindow judged = JudgedWindow.weigh(judge, frames, occasions, cues);
    return new SampleHistory(
        cues.references(),
        cues.history(),
        RestlessPlaces.of(judged.odds().stream().map(RestlessPlaces::near).toList()),
        judged.carriedFrom(frames.size() - 1));
  }

  @Override
  public JudgedFrame weigh(Judge judge, Residual frame) {
    CellCues cues = CellCues.of(frame, References.after(frame.appearance(), references));
    CellOdds odds = CellOdds.of(judge, frame, history.inputs(cues));
    return new JudgedFrame(frame, odds, places, prior, 0);
  }
}
