package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/**
 * The log odds of each cell of a frame.
 *
 * @param cover that an object covers it
 * @param presence whose odds, summed over a region, are those of its holding an object
 * @param ghost that the frame shows the scene there, and the background an object that lingered
 * @param anywhere that the frame holds an object
 */
public record CellOdds(Plane cover, Plane presence, Plane ghost, double anywhere) {
  public static final List<String> OUTPUTS = List.of("cover", "presence", "ghost");

  /** Log odds that mean never. */
  private static final float NEVER = -30;

  /**
   * No judge was fitted on a user's map, so a change of this many times its noise speaks for
   * itself.
   */
  private static final float PLAIN_CHANGE = 8;

  private static final float SURE = 4;

  public static CellOdds of(Judge judge, CellCues frame, PlaceHistory history) {
    return Workbench.during(() -> weigh(judge, frame, history.inputs(frame)).kept());
  }

  private static CellOdds weigh(Judge judge, CellCues frame, List<Plane> inputs) {
    List<List<Plane>> opinions =
        judge.cells().stream().map(network -> network.apply(inputs)).toList();
    // The cells of a small picture hold fewer pixels, and their odds count in proportion.
    double pixels = Math.pow((double) frame.grid().cell() / Grid.USUAL_CELL, 2);
    Plane against = Traces.oddsAgainst(inputs).addInPlace((float) -Math.log(pixels));
    opinions.forEach(opinion -> opinion.get(1).addInPlace(-1, against));
    return of(opinions, inputs.get(0), frame.ownChanges());
  }

  /**
   * From the outputs of each network, which it overwrites.
   *
   * @param inside above zero in the cells that count
   */
  public static CellOdds of(List<List<Plane>> opinions, Plane inside, List<Plane> ownChanges) {
    opinions.forEach(opinion -> boundInPlace(opinion, inside.values()));
    List<Plane> outputs = mean(opinions);
    for (Plane change : ownChanges) {
      for (int i = 0; i < change.values().length; i++) {
        float odds =
            change.values()[i] > PLAIN_CHANGE && inside.values()[i] > 0
                ? Math.min(SURE, change.values()[i] - PLAIN_CHANGE)
                : NEVER;
        outputs.get(0).values()[i] = Math.max(outputs.get(0).values()[i], odds);
        outputs.get(1).values()[i] = Math.max(outputs.get(1).values()[i], odds - SURE);
      }
    }
    return new CellOdds(
        outputs.get(0),
        outputs.get(1),
        outputs.get(2),
        Math.log(odds(outputs.get(1)).mean() * outputs.get(1).values().length));
  }

  private CellOdds kept() {
    return new CellOdds(cover.kept(), presence.kept(), ghost.kept(), anywhere);
  }

  private static void boundInPlace(List<Plane> outputs, float[] inside) {
    for (Plane output : outputs) {
      for (int i = 0; i < inside.length; i++) {
        output.values()[i] =
            inside[i] > 0 ? Math.max(NEVER, Math.min(-NEVER, output.values()[i])) : NEVER;
      }
    }
  }

  /**
   * The mean log odds. Each network may put an object's presence in other cells, so for that the
   * whole frame's log odds are averaged, and then spread as the networks' odds are.
   */
  private static List<Plane> mean(List<List<Plane>> opinions) {
    List<Plane> mean = opinions.get(0).stream().map(Plane::blank).toList();
    float share = 1f / opinions.size();
    double level = 0;
    for (List<Plane> opinion : opinions) {
      Plane odds = odds(opinion.get(1));
      level += share * Math.log(odds.mean());
      mean.get(0).addInPlace(share, opinion.get(0));
      mean.get(1).addInPlace(1, odds);
      mean.get(2).addInPlace(share, opinion.get(2));
    }
    float[] presence = mean.get(1).values();
    double shift = level - Math.log(mean.get(1).mean());
    for (int i = 0; i < presence.length; i++) {
      presence[i] = (float) (Math.log(presence[i]) + shift);
    }
    return mean;
  }

  static Plane odds(Plane logOdds) {
    Plane odds = logOdds.blank();
    for (int i = 0; i < odds.values().length; i++) {
      odds.values()[i] = (float) Math.exp(logOdds.values()[i]);
    }
    return odds;
  }
}
