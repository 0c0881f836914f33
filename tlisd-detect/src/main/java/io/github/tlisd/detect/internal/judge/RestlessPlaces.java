package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the judge half suspects an object on most occasions, as it does in a swaying bough or a
 * heap of litter. A suspicion there says less. This is measured on the view itself, so it also
 * holds for scenery that the judge has never met.
 *
 * @param divisors of the odds in each place; null if the occasions were too few to tell
 */
public record RestlessPlaces(@Nullable Plane divisors) {
  public static final RestlessPlaces UNKNOWN = new RestlessPlaces(null);

  /** Fewer occasions cannot tell a restless place from one where an animal tarries. */
  private static final int LEAST_OCCASIONS = 8;

  /** Occasions this close may be of the same visit, and say nothing of how restless a place is. */
  private static final int SAME_VISIT = 4;

  /** The nearest of the others, which are enough to say it. */
  private static final int MOST_OTHERS = 15;

  /** In cells: the side of a place. */
  private static final int STEP = 2;

  /** In places. The odds of about 50 cells count as near. */
  private static final double REACH = 1.1;

  private static final int NEAR_CELLS = 50;

  /** Usual odds up to these are those of a quiet place. */
  private static final double QUIET = 2e-4;

  /** The power of the excess by which a place's odds are divided. */
  private static final double STRENGTH = 0.8;

  /** And the most that they are, so that a busy feeder or lane still shows its plain visitors. */
  private static final double MOST_DISCOUNT = 50;

  /** The odds of an object near each place of a frame. */
  public static Plane near(CellOdds frame) {
    return CellOdds.odds(frame.presence()).shrunk(STEP).blur(REACH).multiplyInPlace(NEAR_CELLS);
  }

  /** For one occasion of a run, or the next after it, by what was {@link #near} in the others. */
  public static RestlessPlaces at(int occasion, List<Plane> all) {
    return of(
        IntStream.range(0, all.size())
            .filter(k -> Math.abs(k - occasion) > SAME_VISIT)
            .boxed()
            .sorted(Comparator.comparingInt(k -> Math.abs(k - occasion)))
            .limit(MOST_OTHERS)
            .map(all::get)
            .toList());
  }

  static RestlessPlaces of(List<Plane> odds) {
    if (odds.size() < LEAST_OCCASIONS) {
      return UNKNOWN;
    }
    float[] usual = Quantiles.overFrames(odds, 0.5).maxInPlace(scattered(odds)).values();
    Plane divisors = odds.get(0).blank();
    for (int i = 0; i < usual.length; i++) {
      divisors.values()[i] =
          usual[i] <= QUIET
              ? 1
              : (float) Math.min(MOST_DISCOUNT, Math.pow(usual[i] / QUIET, STRENGTH));
    }
    return new RestlessPlaces(divisors);
  }

  /** The usual odds of a suspicion that lies all over the view, as it does in rain or snow. */
  private static float scattered(List<Plane> odds) {
    float[] levels = new float[odds.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = Quantiles.median(odds.get(k).values());
    }
    return Quantiles.median(levels);
  }

  /** By how much the frame's log odds fall for what lies in such places. */
  double discount(CellOdds frame) {
    Plane presence = frame.presence();
    return discount(
        frame,
        IntStream.range(0, presence.height())
            .mapToObj(y -> new Region.Run(y, 0, presence.width()))
            .toList());
  }

  /** The same for some of its cells. */
  double discount(CellOdds frame, List<Region.Run> cells) {
    if (divisors == null) {
      return 0;
    }
    Plane presence = frame.presence();
    double all = 0;
    double left = 0;
    for (Region.Run run : cells) {
      for (int x = run.start(); x < run.end(); x++) {
        double odds = Math.exp(presence.values()[run.y() * presence.width() + x]);
        all += odds;
        left += odds / divisors.values()[run.y() / STEP * divisors.width() + x / STEP];
      }
    }
    return Math.log(all / left);
  }
}
