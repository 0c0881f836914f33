package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** The odds of the cells of a window's frames. */
public record JudgedWindow(
    Occasions occasions,
    List<CellOdds> odds,
    List<RestlessPlaces> places,
    List<Double> discounts,
    double traffic,
    double[] recognition) {

  /** The share of a neighbour's log odds that carries over: quiet spells last, and visits less. */
  private static final double QUIET_CARRIED = 0.15;

  private static final double VISIT_CARRIED = 0.11;

  /** No neighbour counts as surer than this. */
  private static final double SURE = 4;

  /** Log odds from which a frame plainly holds an object. */
  private static final double PLAIN = 2;

  /** The odds of an object that the judge expects: those of the photos that it was fitted on. */
  private static final double USUAL_TRAFFIC = 2;

  /** Over 1, since the plain frames leave out the faint ones. */
  private static final double TRAFFIC = 2.5;

  private static final double MOST_TRAFFIC = 1.5;

  /** The correlation with its background from which a frame shows the known ground. */
  private static final double FAMILIAR = 0.88;

  /** Log odds for each unit short of that. */
  private static final double UNFAMILIAR = 12;

  /** Where most occasions plainly hold an object, as on a road, so probably do the others. */
  private static double traffic(List<CellOdds> odds, Occasions occasions) {
    long plain = occasions.middles().stream().filter(j -> odds.get(j).anywhere() > PLAIN).count();
    double excess = Math.log((plain + 1.0) / (occasions.count() - plain + 1) / USUAL_TRAFFIC);
    return Math.max(0, Math.min(MOST_TRAFFIC, TRAFFIC * excess));
  }

  JudgedFrame frame(int j) {
    // Where the ground itself is new, as after snow, no animal would stand out against L.
    double doubt = UNFAMILIAR * Math.max(0, FAMILIAR - recognition[j]);
    // In traffic a place may be busy and not restless, so its discount makes no frame empty.
    doubt += traffic / MOST_TRAFFIC * discounts.get(j);
    return new JudgedFrame(odds.get(j), places.get(occasions.of(j)), traffic + carried(j), doubt);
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
    return j < 0 || j >= odds.size() ? 0 : carried(odds.get(j).anywhere() - discounts.get(j));
  }

  /** Those that a frame with such log odds gives. */
  static double carried(double logOdds) {
    double own = Math.max(-SURE, Math.min(SURE, logOdds));
    return own * (own > 0 ? VISIT_CARRIED : QUIET_CARRIED);
  }

  /** It keeps none of the cues, which are most of a window's memory. */
  public static JudgedWindow of(Judge judge, Occasions occasions, WindowCues cues) {
    List<CellCues> frames = cues.frames();
    List<CellOdds> odds =
        Parallel.map(frames.size(), j -> CellOdds.of(judge, frames.get(j), cues.history()));
    List<RestlessPlaces> places = places(odds, occasions);
    return new JudgedWindow(
        occasions,
        odds,
        places,
        Parallel.map(odds.size(), j -> places.get(occasions.of(j)).discount(odds.get(j))),
        traffic(odds, occasions),
        frames.stream().mapToDouble(CellCues::recognition).toArray());
  }

  /** For each occasion, by the others. */
  private static List<RestlessPlaces> places(List<CellOdds> odds, Occasions occasions) {
    List<Integer> middles = occasions.middles();
    List<Plane> near =
        Parallel.map(middles.size(), k -> RestlessPlaces.near(odds.get(middles.get(k))));
    return Parallel.map(near.size(), own -> RestlessPlaces.at(own, near));
  }
}
