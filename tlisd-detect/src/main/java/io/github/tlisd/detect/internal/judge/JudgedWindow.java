package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.model.Network;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frames of a window against their backgrounds, and the odds of their cells. */
public record JudgedWindow(
    List<Residual> frames, List<CellOdds> odds, List<Float> novelty, PlaceHistory history) {
  /** The share of a neighbour's log odds that carries over: visits last, and so do quiet spells. */
  private static final double CARRIED = 0.3;

  /** No neighbour counts as surer than this. */
  private static final double SURE = 4;

  /** The novelty, about 2.5%, up to which a frame is as good as repeated by another. */
  private static final double FAMILIAR = 2;

  /** Log odds for each unit beyond that. */
  private static final double UNFAMILIAR = 0.5;

  /**
   * What speaks for an object in frame j besides its own cells. The less it looks like any
   * neighbour, the more easily an animal hides in it, and the less its absence means.
   */
  double prior(int j) {
    return carriedTo(j) + UNFAMILIAR * Math.max(0, novelty.get(j) - FAMILIAR);
  }

  /** The log odds that frame j gets from its neighbours. It may be the one after the last. */
  public double carriedTo(int j) {
    return CARRIED
        * IntStream.of(j - 1, j + 1)
            .filter(k -> k >= 0 && k < odds.size())
            .mapToDouble(k -> Math.max(-SURE, Math.min(SURE, odds.get(k).anywhere())))
            .sum();
  }

  public static JudgedWindow once(List<Network> cells, List<Residual> frames) {
    return judge(cells, frames, null);
  }

  /** Judges once, and again if that shows a lingering object in the background. */
  public static JudgedWindow of(List<Network> cells, List<Residual> frames, List<Frame> photos) {
    JudgedWindow first = once(cells, frames);
    return Ghosts.find(frames, first.odds, photos)
        .map(
            ghosts ->
                judge(
                    cells, Parallel.map(frames.size(), j -> ghosts.correct(frames.get(j))), ghosts))
        .orElse(first);
  }

  private static JudgedWindow judge(
      List<Network> cells, List<Residual> frames, @Nullable Ghosts ghosts) {
    List<References.Reference> references =
        IntStream.range(0, frames.size())
            .mapToObj(
                j ->
                    new References.Reference(
                        frames.get(j).look(), ghosts == null ? null : ghosts.hidden().get(j)))
            .toList();
    List<CellCues> cues = CellCues.of(frames, references);
    PlaceHistory history = PlaceHistory.of(cues, references);
    return new JudgedWindow(
        frames,
        Parallel.map(
            frames.size(),
            j -> CellOdds.of(cells, history.inputs(cues.get(j)), frames.get(j).ownChanges())),
        cues.stream().map(CellCues::novelty).toList(),
        history);
  }
}
