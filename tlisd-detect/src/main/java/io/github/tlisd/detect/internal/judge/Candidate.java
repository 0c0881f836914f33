package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Connected cells that may hold an object, and the log odds that they do. */
record Candidate(Region cells, double logOdds) {
  /** Cells that are this likely to be covered join the parts of one animal. */
  private static final float LEAST_COVER = -0.7f;

  /** A cell with less presence adds next to nothing to any sum that reaches a box. */
  private static final float LEAST_PRESENCE = -5.5f;

  /** Where all cells have little, those within this of the best are the place to look. */
  private static final float NEAR_BEST = 2;

  /** Log odds from which an object is company for others. */
  private static final double PLAIN = 1;

  /** Among more objects than this, a further one is likelier in proportion: they come in herds. */
  private static final double USUAL_COMPANY = 10;

  /**
   * The share of its place's discount that a further object gets: beside one, a place may be busy.
   */
  private static final double FURTHER_DISCOUNT = 0.6;

  /**
   * The candidates of a frame, likeliest first. That one answers for the frame: it gets the frame's
   * prior; and, as doubt, the odds that lie elsewhere, as they do all over a frame with rain. No
   * other exceeds it.
   */
  static List<Candidate> in(JudgedFrame judged, double sensitivity) {
    CellOdds odds = judged.odds();
    float least = Math.min(LEAST_PRESENCE, Quantiles.of(odds.presence().values(), 1) - NEAR_BEST);
    BitMask support =
        BitMask.above(odds.cover(), LEAST_COVER).or(BitMask.above(odds.presence(), least));
    List<Candidate> candidates = new ArrayList<>();
    for (Region region : support.regions(true)) {
      double sum = 0;
      for (Region.Run run : region.runs()) {
        for (int x = run.start(); x < run.end(); x++) {
          sum += Math.exp(odds.presence().values()[run.y() * support.width() + x]);
        }
      }
      candidates.add(new Candidate(region, Math.log(sum)));
    }
    candidates.sort(Comparator.comparingDouble(Candidate::logOdds).reversed());

    long plain = candidates.stream().filter(candidate -> candidate.logOdds > PLAIN).count();
    double company = Math.log(Math.max(1, plain / USUAL_COMPANY));
    double best = candidates.isEmpty() ? odds.anywhere() : candidates.get(0).logOdds;
    double lean = Confidence.lean(sensitivity);
    double prior = judged.prior() - judged.places().discount(odds) + lean;
    double frame = Confidence.doubted(best + prior, odds.anywhere() - best + judged.doubt());
    for (int k = 0; k < candidates.size(); k++) {
      Candidate own = candidates.get(k);
      double discount = FURTHER_DISCOUNT * judged.places().discount(odds, own.cells.runs());
      double further = Math.min(frame, own.logOdds + company - discount + lean);
      candidates.set(k, new Candidate(own.cells, k == 0 ? frame : further));
    }
    return candidates;
  }
}
