package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.RestlessPlaces;
import io.github.tlisd.detect.internal.model.Judge;
import java.util.List;

/**
 * What a model's samples show.
 *
 * @param prior the log odds that the latest frame gives the next
 */
record SampleHistory(
    List<References.Reference> references, PlaceHistory history, RestlessPlaces places, float prior)
    implements SceneHistory {
  static SampleHistory of(List<Sample> samples, float prior) {
    return new SampleHistory(
        samples.stream().map(one -> new References.Reference(one.appearance(), null)).toList(),
        PlaceHistory.of(samples.stream().map(Sample::tracked).toList()),
        RestlessPlaces.at(samples.size(), samples.stream().map(Sample::near).toList()),
        prior);
  }

  @Override
  public Weighed weigh(Judge judge, Residual frame) {
    CellCues cues = CellCues.of(frame, References.after(frame.appearance(), references));
    CellOdds odds = CellOdds.of(judge, cues, history);
    return new Weighed(frame, cues, new JudgedFrame(odds, places, prior, 0));
  }
}
