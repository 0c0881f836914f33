package io.github.tlisd.fit.planting;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Colour;
import java.util.List;

/** The frames of a window while things are planted in them, from the crop to the last JPEG. */
record Stage(List<Canvas> frames, Shoot shoot, Mask overlays, boolean grey, SeededRandom random) {
  /** A part of the view, which loses its colour at that chance. */
  static Stage of(LabelledWindow view, Shoot shoot, double greyChance, SeededRandom random) {
    return of(view, shoot, Crop.choose(shoot.frames(), random), greyChance, random);
  }

  static Stage of(
      LabelledWindow view, Shoot shoot, Crop crop, double greyChance, SeededRandom random) {
    List<LabelledFrame> chosen = shoot.frames();
    boolean grey = Colour.isGrey(chosen.get(0).frame()).orElse(false) || random.chance(greyChance);
    List<Canvas> frames =
        Parallel.map(
            chosen.size(),
            j -> new Canvas(crop.apply(chosen.get(j)), shoot.occasions().get(j), grey));
    return new Stage(frames, shoot, crop.apply(view.overlays()), grey, random);
  }

  /** With another exposure and camera, which may compress at a quality in that range. */
  LabelledWindow photograph(double leastQuality, double mostQuality) {
    Light.change(frames, grey, random);
    Sensor.change(frames, grey, shoot.hasBursts(), random);
    return finish(random.chance(0.3) ? random.between(leastQuality, mostQuality) : 1);
  }

  /** As they are, at that quality of JPEG. */
  LabelledWindow finish(float quality) {
    return new LabelledWindow(
        Parallel.map(
            frames.size(),
            j -> {
              LabelledFrame done = Sensor.compress(frames.get(j).finish(), quality);
              return done.showing(done.frame().withTime(shoot.time(j)));
            }),
        overlays);
  }
}
