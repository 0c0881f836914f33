package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Colour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes a new window from some frames of a real one, with planted visits and nuisances. */
public final class Planting {
  private Planting() {}

  public static LabelledWindow window(LabelledWindow real, long seed) {
    var random = new SeededRandom(seed);
    List<LabelledFrame> chosen = choose(real.frames(), random);
    Crop crop = Crop.choose(chosen, random);
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || random.chance(0.2);
    List<Canvas> frames =
        Parallel.map(chosen.size(), j -> new Canvas(crop.apply(chosen.get(j)), grey));
    Weather.addTo(frames, grey, random);
    boolean lightFirst = random.chance(0.5);
    if (lightFirst) {
      Light.change(frames, grey, random);
    }
    frames.forEach(Canvas::measureHues);
    boolean crowd = random.chance(0.14);
    // A crowd is of large figures close by, or of many small ones far off.
    double[] radii =
        !crowd
            ? new double[] {4, 80}
            : random.chance(0.5) ? new double[] {40, 140} : new double[] {4, 12};
    float busy =
        crowd
            ? random.between(1.5, radii[0] > 4 ? 4 : 6)
            : random.chance(0.1) ? 0 : random.between(0.3, 1.2);
    for (int planted = 0; planted < busy * frames.size(); ) {
      planted += visit(frames, grey, random.size(radii[0], radii[1]), random);
    }
    if (!lightFirst) {
      Light.change(frames, grey, random);
    }
    Sensor.change(frames, grey, random);
    float quality = random.chance(0.3) ? random.between(0.15, 0.8) : 1;
    return new LabelledWindow(
        Parallel.map(frames.size(), j -> Sensor.compress(frames.get(j).finish(), quality)),
        crop.apply(real.overlays()));
  }

  /** A run of frames, or frames far apart; mostly few, where L is least reliable. */
  private static List<LabelledFrame> choose(List<LabelledFrame> real, SeededRandom random) {
    List<LabelledFrame> placed =
        real.stream().filter(labelled -> labelled.isLabelled() && !labelled.unplaced()).toList();
    List<LabelledFrame> pool =
        new ArrayList<>(placed.size() >= 4 && random.chance(0.6) ? placed : real);
    int count = Math.min(pool.size(), (int) random.size(5, 30));
    if (random.chance(0.4)) {
      Collections.shuffle(pool, new Random(random.seed()));
    }
    int first = random.below(pool.size() - count + 1);
    return pool.subList(first, first + count);
  }

  /**
   * Plants one animal that passes, creeps, lingers or keeps still, and returns in how many frames.
   */
  private static int visit(List<Canvas> frames, boolean grey, float radius, SeededRandom random) {
    Canvas first = frames.get(0);
    float unit = (float) Math.sqrt((double) first.width * first.height / Grid.USUAL_PIXELS);
    boolean lingers = radius > 6 && random.chance(0.2);
    var animal = new Animal(random, unit * radius, grey);
    boolean creeps = !lingers && random.chance(0.15);
    int length =
        (int) (lingers || creeps ? frames.size() * random.between(0.25, 0.92) : random.size(1, 6));
    length = Math.max(1, Math.min(length, frames.size()));
    float pace =
        animal.radius()
            * (lingers
                ? random.chance(0.35) ? 0 : random.size(0.01, 0.15)
                : creeps ? random.size(0.1, 0.5) : random.size(0.2, 2.5));
    float swing = pace == 0 ? 0 : lingers ? random.size(0.02, 0.3) : 0.3f;
    float x = random.between(-0.03, 1.03) * first.width;
    float y = random.between(0.15, 1) * first.height;
    float heading = (random.chance(0.5) ? 0 : (float) Math.PI) + random.normal(0.4);
    int start = random.below(frames.size() - length + 1);
    for (int j = start; j < start + length; j++) {
      animal.paintInto(frames.get(j), x, y, random.seed(), swing, random);
      heading += random.normal(lingers ? 1 : 0.2);
      x += pace * (float) Math.cos(heading);
      y += pace * (float) Math.sin(heading) / 2;
    }
    return length;
  }
}
