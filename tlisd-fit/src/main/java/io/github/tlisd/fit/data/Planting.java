package io.github.tlisd.fit.data;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.image.internal.Colour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes a new window from some frames of a real one, with planted visits and nuisances. */
final class Planting {
  private Planting() {}

  /** Frames, and the overlays of their real window, which planted light would hide. */
  record Window(List<Shot> shots, Mask overlays) {}

  static Window window(List<Shot> real, Mask overlays, Dice dice) {
    List<Shot> chosen = choose(real, dice);
    Framing framing = Framing.choose(chosen, dice);
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || dice.chance(0.2);
    List<Canvas> frames =
        Parallel.map(chosen.size(), j -> new Canvas(framing.apply(chosen.get(j)), grey));
    Weather.addTo(frames, grey, dice);
    boolean lightFirst = dice.chance(0.5);
    if (lightFirst) {
      Light.change(frames, grey, dice);
    }
    boolean crowd = dice.chance(0.14);
    // A crowd is of large figures close by, or of many small ones far off.
    double[] radii =
        !crowd
            ? new double[] {4, 80}
            : dice.chance(0.5) ? new double[] {40, 140} : new double[] {4, 12};
    float busy =
        crowd
            ? dice.between(1.5, radii[0] > 4 ? 4 : 6)
            : dice.chance(0.1) ? 0 : dice.between(0.3, 1.2);
    for (int planted = 0; planted < busy * frames.size(); ) {
      planted += visit(frames, grey, dice.size(radii[0], radii[1]), dice);
    }
    if (!lightFirst) {
      Light.change(frames, grey, dice);
    }
    Sensor.change(frames, grey, dice);
    float quality = dice.chance(0.3) ? dice.between(0.15, 0.8) : 1;
    return new Window(
        Parallel.map(frames.size(), j -> Sensor.compress(frames.get(j).finish(), quality)),
        framing.apply(overlays));
  }

  /** A run of frames, or frames far apart; mostly few, where L is least reliable. */
  private static List<Shot> choose(List<Shot> real, Dice dice) {
    List<Shot> placed =
        real.stream().filter(shot -> shot.isLabelled() && !shot.unplaced()).toList();
    List<Shot> pool = new ArrayList<>(placed.size() >= 4 && dice.chance(0.6) ? placed : real);
    int count = Math.min(pool.size(), (int) dice.size(5, 30));
    if (dice.chance(0.4)) {
      Collections.shuffle(pool, new Random(dice.seed()));
    }
    int first = dice.below(pool.size() - count + 1);
    return pool.subList(first, first + count);
  }

  /**
   * Plants one animal that passes, creeps, lingers or keeps still, and returns in how many frames.
   */
  private static int visit(List<Canvas> frames, boolean grey, float radius, Dice dice) {
    Canvas first = frames.get(0);
    float unit = (float) Math.sqrt((double) first.width * first.height / Grid.USUAL_PIXELS);
    boolean lingers = radius > 6 && dice.chance(0.2);
    var animal = new Animal(dice, unit * radius, grey);
    boolean creeps = !lingers && dice.chance(0.15);
    int length =
        (int) (lingers || creeps ? frames.size() * dice.between(0.25, 0.92) : dice.size(1, 6));
    length = Math.max(1, Math.min(length, frames.size()));
    float pace =
        animal.radius()
            * (lingers
                ? dice.chance(0.35) ? 0 : dice.size(0.01, 0.15)
                : creeps ? dice.size(0.1, 0.5) : dice.size(0.2, 2.5));
    float swing = pace == 0 ? 0 : lingers ? dice.size(0.02, 0.3) : 0.3f;
    float x = dice.between(-0.03, 1.03) * first.width;
    float y = dice.between(0.15, 1) * first.height;
    float heading = (dice.chance(0.5) ? 0 : (float) Math.PI) + dice.normal(0.4);
    int start = dice.below(frames.size() - length + 1);
    for (int j = start; j < start + length; j++) {
      animal.paintInto(frames.get(j), x, y, dice.seed(), swing, dice);
      heading += dice.normal(lingers ? 1 : 0.2);
      x += pace * (float) Math.cos(heading);
      y += pace * (float) Math.sin(heading) / 2;
    }
    return length;
  }
}
