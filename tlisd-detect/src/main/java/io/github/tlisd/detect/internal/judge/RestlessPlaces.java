package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.List;

/**
 * Where the judge half suspects an object on most occasions, as it does in a swaying bough or a
 * heap of litter. A suspicion there says less. This is measured on the view itself, so it also
 * holds for scenery that the judge has never met.
 *
 * @param odds for each of the other occasions, those of an object near each place
 */
public record RestlessPlaces(List<Plane> odds) {
  /** Fewer occasions cannot tell a restless place from one where an animal tarries. */
  private static final int LEAST_OCCASIONS = 8;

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
    return inPlaces(frame).blur(REACH).multiplyInPlace(NEAR_CELLS);
  }

  private static Plane inPlaces(CellOdds frame) {
    return CellOdds.odds(frame.presence()).shrunk(STEP);
  }

  /** The usual odds of a suspicion that lies all over the view, as it does in rain or snow. */
  private float scattered() {
    float[] levels = new float[odds.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = Quantiles.median(odds.get(k).values());
    }

    return Quantiles.median(levels);
  }

  /** By how much the frame's log odds fall for what lies in such places. */
  public double discount(CellOdds frame) {
    if (odds.size() < LEAST_OCCASIONS) {
      return 0;
    }
    float[] usual = Quantiles.overFrames(odds, 0.5).maxInPlace(scattered()).values();
    float[] own = inPlaces(frame).values();
    double all = 0;
    double left = 0;
    for (int i = 0; i < own.length; i++) {
      all += own[i];
      left +=
          usual[i] <= QUIET
              ? own[i]
              : own[i] / Math.min(MOST_DISCOUNT, Math.pow(usual[i] / QUIET, STRENGTH));
    }
    return Math.log(all / left);
  }
}
