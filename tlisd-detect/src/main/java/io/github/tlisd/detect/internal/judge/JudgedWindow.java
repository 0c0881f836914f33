package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.occasion.Occasions;
import java.util.List;

/** The frames of a window against their backgrounds, and the odds of their cells. */
public record JudgedWindow(
    List<Residual> frames, Occasions occasions, List<CellOdds> odds, double[] novelty) {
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
    return carried(j) + UNFAMILIAR * Math.max(0, novelty[j] - FAMILIAR);
  }

  JudgedFrame frame(int j) {
    return new JudgedFrame(frames.get(j), odds.get(j), prior(j));
  }

  /** From the occasions before and after; and from its own, which can only speak for an object. */
  private double carried(int j) {
    int occasion = occasions.of(j);
    List<Integer> own = occasions.groups().get(occasion);
    return carried(own, j - 1, own.get(0) - 1) + carried(own, j + 1, own.get(own.size() - 1) + 1);
  }

  private double carried(List<Integer> own, int next, int beyond) {
    return own.contains(next) && carriedFrom(next) > 0
        ? Math.max(carriedFrom(next), carriedFrom(beyond))
        : carriedFrom(beyond);
  }

  /** The log odds that frame j gives a neighbour; none if there is no such frame. */
  public double carriedFrom(int j) {
    return j < 0 || j >= odds.size()
        ? 0
        : CARRIED * Math.max(-SURE, Math.min(SURE, odds.get(j).anywhere()));
  }

  /** Judges once, and again if that shows a lingering object in the background. */
  static JudgedWindow of(Judge judge, SplitWindow window, int mostPixels) {
    List<Residual> frames = window.residuals(mostPixels);
    Occasions occasions = window.occasions();
    JudgedWindow first = weigh(judge, frames, occasions, WindowCues.of(frames, occasions));
    Ghosts ghosts = Ghosts.find(frames, first.odds, window.frames()).orElse(null);
    if (ghosts == null) {
      return first;
    }
    List<Residual> corrected = Parallel.map(frames.size(), j -> ghosts.correct(frames.get(j)));
    return weigh(judge, corrected, occasions, WindowCues.of(corrected, occasions, ghosts.hidden()));
  }

  /** Judges once. It keeps none of the cues, which are most of a window's memory. */
  public static JudgedWindow weigh(
      Judge judge, List<Residual> frames, Occasions occasions, WindowCues cues) {
    return new JudgedWindow(
        frames,
        occasions,
        Parallel.map(frames.size(), j -> CellOdds.of(judge, frames.get(j), cues.inputs(j))),
        cues.frames().stream().mapToDouble(CellCues::novelty).toArray());
  }
}
