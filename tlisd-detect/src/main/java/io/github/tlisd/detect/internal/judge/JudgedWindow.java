package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.model.Judge;
import java.util.List;
import java.util.stream.IntStream;

/** The frames of a window against their backgrounds, and the odds of their cells. */
public record JudgedWindow(List<Residual> frames, List<CellOdds> odds, double[] novelty) {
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
  private double prior(int j) {
    return carriedTo(j) + UNFAMILIAR * Math.max(0, novelty[j] - FAMILIAR);
  }

  JudgedFrame frame(int j) {
    return new JudgedFrame(frames.get(j), odds.get(j), prior(j));
  }

  /** The log odds that frame j gets from its neighbours. It may be the one after the last. */
  public double carriedTo(int j) {
    return CARRIED
        * IntStream.of(j - 1, j + 1)
            .filter(k -> k >= 0 && k < odds.size())
            .mapToDouble(k -> Math.max(-SURE, Math.min(SURE, odds.get(k).anywhere())))
            .sum();
  }

  /** Judges once, and again if that shows a lingering object in the background. */
  static JudgedWindow of(Judge judge, List<Residual> frames, List<Frame> photos) {
    JudgedWindow first = weigh(judge, frames, WindowCues.of(frames));
    Ghosts ghosts = Ghosts.find(frames, first.odds, photos).orElse(null);
    if (ghosts == null) {
      return first;
    }
    List<Residual> corrected = Parallel.map(frames.size(), j -> ghosts.correct(frames.get(j)));
    return weigh(judge, corrected, WindowCues.of(corrected, ghosts.hidden()));
  }

  /** Judges once. It keeps none of the cues, which are most of a window's memory. */
  public static JudgedWindow weigh(Judge judge, List<Residual> frames, WindowCues cues) {
    return new JudgedWindow(
        frames,
        Parallel.map(frames.size(), j -> CellOdds.of(judge, frames.get(j), cues.inputs(j))),
        cues.frames().stream().mapToDouble(CellCues::novelty).toArray());
  }
}
