package io.github.tlisd.fit.planting;

import io.github.tlisd.fit.data.LabelledWindow;
import java.util.List;

/** Makes a new window from some frames of a real one, with planted visits and nuisances. */
public final class Planting {
  /** The share of windows whose view is made up. */
  private static final double DRAWN = 0.12;

  /** And of those that get one small nuisance at most, in which the faintest animal can be told. */
  private static final double CALM = 0.32;

  private Planting() {}

  /** With drawn figures, and with the real ones of each of some views. */
  public static LabelledWindow window(LabelledWindow real, List<List<Cutout>> cutouts, long seed) {
    var random = new SeededRandom(seed);
    boolean drawn = random.chance(DRAWN);
    LabelledWindow view = drawn ? DrawnScene.window(random) : real;
    Shoot shoot = Shoot.choose(view.frames(), random);
    Stage stage = Stage.of(view, shoot, 0.2, random);
    List<Canvas> frames = stage.frames();
    boolean grey = stage.grey();
    boolean calm = random.chance(CALM);
    boolean shadowsFirst = random.chance(0.7);
    if (!calm && !(drawn && random.chance(0.7))) {
      Weather.addTo(frames, grey, random);
      Wind.addTo(frames, grey, random);
    }
    if (calm) {
      switch (random.below(9)) {
        case 0 -> Glare.rain(frames, random);
        case 1, 2 -> Weather.specks(frames, random);
        case 3, 4 -> Wind.blow(frames, grey, random);
        default -> {}
      }
    } else if (shadowsFirst) {
      Shadows.addTo(frames, drawn, grey, random);
    }
    frames.forEach(Canvas::measureHues);
    var cast =
        new Cast(
            cutouts, random.chance(drawn ? 0.6 : 0.07) ? 0.8 : 0.02, calm ? 0.35 : 0, grey, random);
    Visits.addTo(frames, cast, shoot.hasBursts(), random);
    if (!calm && !shadowsFirst) {
      Shadows.addTo(frames, drawn, grey, random);
    }
    if (!calm) {
      Glare.addTo(frames, grey, random);
    }
    return stage.photograph(0.15, 0.8);
  }
}
