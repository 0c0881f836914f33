package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.RestlessPlaces;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/**
 * All that a model of format version 1 remembers. It holds no frame, so each new frame is compared
 * with its own background, and the history of a place is estimated from its noise.
 *
 * @param noise at the working size: 1 in quiet places, and more in leaves, water and sky
 * @param ghosts for each slice, the mean of D - L where no object was
 */
record NoiseHistory(Plane noise, List<Plane> ghosts) implements SceneHistory {
  @Override
  public Weighed weigh(Judge judge, Residual given) {
    Grid grid = given.grid();
    Residual frame = given.less(Residual.inPixels(grid, given.slices(), ghosts));
    var background = new References.Reference(frame.backgroundAppearance(), null);
    CellCues cues = CellCues.of(frame, References.after(frame.appearance(), List.of(background)));
    PlaceHistory history = PlaceHistory.estimated(cues, grid.pool(grid.toPixels(noise)));
    CellOdds odds = CellOdds.of(judge, cues, history);
    return new Weighed(frame, cues, new JudgedFrame(odds, RestlessPlaces.UNKNOWN, 0, 0));
  }
}
