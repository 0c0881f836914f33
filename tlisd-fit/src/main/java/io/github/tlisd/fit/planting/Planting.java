package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Colour;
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
    List<LabelledFrame> chosen = shoot.frames();
    Crop crop = Crop.choose(chosen, random);
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || random.chance(0.2);
    List<Canvas> frames =
        Parallel.map(
            chosen.size(),
            j -> new Canvas(crop.apply(chosen.get(j)), shoot.occasions().get(j), grey));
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
    Light.change(frames, grey, random);
    Sensor.change(frames, grey, shoot.hasBursts(), random);
    float quality = random.chance(0.3) ? random.between(0.15, 0.8) : 1;
    return new LabelledWindow(
        Parallel.map(
            frames.size(),
            j -> {
              LabelledFrame done = Sensor.compress(frames.get(j).finish(), quality);
              return done.showing(done.frame().withTime(shoot.time(j)));
            }),
        crop.apply(view.overlays()));
  }
}
