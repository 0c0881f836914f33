package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Colour;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hard case, planted with little else. Amid all the weather of a {@link Planting} it is too rare,
 * and too drowned, to be learnt.
 */
public enum Lesson {
  /** Plain figures side by side. Otherwise so dense a change would as a rule be snow or shade. */
  CROWD,
  /** Deep, clean shadows that creep over a view, and a few visitors. */
  SUNNY_DAY;

  /** With drawn figures, and with the real ones of each of some views. */
  public LabelledWindow window(LabelledWindow real, List<List<Cutout>> cutouts, long seed) {
    var random = new SeededRandom(~seed ^ ((long) name().hashCode() << Short.SIZE));
    LabelledWindow view = random.chance(0.2) ? DrawnScene.window(random) : real;
    List<LabelledFrame> chosen = frames(view.frames(), random);
    Crop crop = Crop.choose(chosen, random);
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || random.chance(0.1);
    List<Canvas> frames =
        Parallel.map(chosen.size(), j -> new Canvas(crop.apply(chosen.get(j)), j, grey));
    frames.forEach(Canvas::measureHues);
    var cast = new Cast(cutouts, this == CROWD && random.chance(0.12) ? 1 : 0, 0, grey, random);
    switch (this) {
      case CROWD -> {
        if (random.chance(0.3)) {
          SunnyDay.addTo(frames, grey, random);
        }
        Crowds.addTo(frames, cast, random);
      }
      case SUNNY_DAY -> {
        SunnyDay.addTo(frames, grey, random);
        new Visits(frames, cast, random).wander(random.between(0, 0.5), 6, 50, false);
      }
    }
    Light.change(frames, grey, random);
    Sensor.change(frames, grey, false, random);
    float quality = random.chance(0.3) ? random.between(0.4, 0.9) : 1;
    return new LabelledWindow(
        Parallel.map(frames.size(), j -> Sensor.compress(frames.get(j).finish(), quality)),
        crop.apply(view.overlays()));
  }

  /** In their order, and where possible with every real object placed. */
  private static List<LabelledFrame> frames(List<LabelledFrame> real, SeededRandom random) {
    List<LabelledFrame> placed =
        real.stream().filter(labelled -> labelled.isLabelled() && !labelled.unplaced()).toList();
    List<LabelledFrame> pool = placed.size() >= 4 ? placed : real;
    int count = (int) random.size(9, 20);
    return IntStream.range(0, count).mapToObj(k -> pool.get(k * pool.size() / count)).toList();
  }
}
