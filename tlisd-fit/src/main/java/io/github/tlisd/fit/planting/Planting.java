package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Colour;
import java.util.List;

/** Makes a new window from some frames of a real one, with planted visits and nuisances. */
public final class Planting {
  private Planting() {}

  /** With drawn figures, and with the real ones of each of some views. */
  public static LabelledWindow window(LabelledWindow real, List<List<Cutout>> cutouts, long seed) {
    var random = new SeededRandom(seed);
    Shoot shoot = Shoot.choose(real.frames(), random);
    List<LabelledFrame> chosen = shoot.frames();
    Crop crop = Crop.choose(chosen, random);
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || random.chance(0.2);
    List<Canvas> frames =
        Parallel.map(
            chosen.size(),
            j -> new Canvas(crop.apply(chosen.get(j)), shoot.occasions().get(j), grey));
    Weather.addTo(frames, grey, random);
    Wind.addTo(frames, grey, random);
    boolean shadowsFirst = random.chance(0.7);
    if (shadowsFirst) {
      Shadows.addTo(frames, grey, random);
    }
    frames.forEach(Canvas::measureHues);
    Visits.addTo(frames, cutouts, shoot.hasBursts(), grey, random);
    if (!shadowsFirst) {
      Shadows.addTo(frames, grey, random);
    }
    Glare.addTo(frames, grey, random);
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
        crop.apply(real.overlays()));
  }
}
