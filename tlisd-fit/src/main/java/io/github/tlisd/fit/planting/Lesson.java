package io.github.tlisd.fit.planting;

import io.github.tlisd.fit.data.LabelledWindow;
import java.util.List;

/**
 * A hard case, planted with little else. Amid all the weather of a {@link Planting} it is too rare,
 * and too drowned, to be learnt.
 */
public enum Lesson {
  /** Plain figures side by side. Otherwise so dense a change would as a rule be snow or shade. */
  CROWD,
  /** Deep, clean shadows that creep over a view, and a few visitors. */
  SUNNY_DAY,
  /** Spots of sun on a forest floor, as small and bright as a bird. */
  SUNFLECKS,
  /** The light sinks to almost nothing, and lamps come on. */
  NIGHTFALL,
  /** Leaves and boughs that swing, and small visitors among them. */
  WIND,
  /** Leaves that fall and stay. */
  LITTER;

  /** With drawn figures, and with the real ones of each of some views. */
  public LabelledWindow window(LabelledWindow real, List<List<Cutout>> cutouts, long seed) {
    var random = new SeededRandom(~seed ^ ((long) name().hashCode() << Short.SIZE));
    LabelledWindow view = random.chance(0.2) ? DrawnScene.window(random) : real;
    boolean bursts = (this == SUNFLECKS || this == WIND || this == LITTER) && random.chance(0.3);
    Stage stage = Stage.of(view, Shoot.clean(view.frames(), bursts, random), 0.1, random);
    List<Canvas> frames = stage.frames();
    boolean grey = stage.grey();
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
      case SUNFLECKS -> {
        new Visits(frames, cast, random).wander(random.between(0.3, 0.7), 5, 35, bursts);
        Sunflecks.addTo(frames, grey, random);
      }
      case NIGHTFALL -> {
        new Visits(frames, cast, random).wander(random.between(0.3, 1), 5, 45, bursts);
        Nightfall.addTo(frames, grey, random);
      }
      case WIND -> {
        Wind.blow(frames, grey, random);
        new Visits(frames, cast, random).wander(random.between(0.3, 0.7), 5, 25, bursts);
      }
      case LITTER -> {
        Litter.addTo(frames, grey, random);
        new Visits(frames, cast, random).wander(random.between(0.3, 0.7), 7, 40, bursts);
      }
    }
    return stage.photograph(0.4, 0.9);
  }
}
