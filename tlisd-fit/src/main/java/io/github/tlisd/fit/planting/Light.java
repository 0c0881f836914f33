package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** Changes of exposure, dusk, haze and focus, which are no objects. */
final class Light {
  private Light() {}

  /** Adds some of them, or none, to the frames of a window. */
  static void change(List<Canvas> frames, boolean grey, SeededRandom random) {

    boolean haze = random.chance(0.15);
    boolean shaken = random.chance(0.14);
    float exposure = random.chance(0.5) ? random.size(0.02, 0.45) : 0;

    long[] seeds = random.spells(frames);
    float dusk = random.chance(0.07) ? random.between(1, 3.2) : 0;
    boolean dawn = random.chance(0.5);

    Parallel.forEach(
        frames.size(),
        j -> {
          Canvas frame = frames.get(j);
          var light = new SeededRandom(seeds[j]);

          float late = (float) frame.occasion / Math.max(1, frames.get(frames.size() - 1).occasion);
          float darkness = dawn ? 1 - late : late;
          float gain = light.normal(exposure) - dusk * darkness * darkness;
          float contrast = light.normal(Math.min(0.12, exposure / 3));
          for (Plane channel : frame.channels) {
            float mean = channel.mean();
            channel
                .multiplyInPlace(1 + contrast)
                .addInPlace(
                    gain
                        - contrast * mean
                        + (grey ? 0 : light.normal(Math.min(0.08, exposure / 4))));
          }
          if (haze && light.chance(0.35)) {
            veil(frame, light);
          }
          if (shaken && light.chance(0.2)) {
            smear(frame, light);
          }
        });
  }

  /** The camera moves while the shutter is open, from where it stood or through there. */
  private static void smear(Canvas frame, SeededRandom random) {
    int steps = 12;
    float length = random.size(3, 30);
    float angle = random.between(0, 2 * Math.PI);
    float start = random.between(-0.5, 0);
    for (Plane channel : frame.channels) {
      Plane sharp = channel.blur(Math.max(0.5, length / steps / 2));
      channel.multiplyInPlace(0);
      for (int step = 0; step < steps; step++) {
        float way = length * (start + (float) step / steps);
        float across = way * (float) Math.cos(angle);
        float down = way * (float) Math.sin(angle);
        for (int y = 0; y < frame.height; y++) {
          for (int x = 0; x < frame.width; x++) {
            channel.values()[y * frame.width + x] += sharp.at(x + across, y + down) / steps;
          }
        }
      }
    }
  }

  private static void veil(Canvas frame, SeededRandom random) {
    Plane thickness =
        random
            .field(frame.width, frame.height, random.size(50, 200))
            .addInPlace(random.between(-0.8, random.chance(0.3) ? 6 : 1.5))
            .maxInPlace(0)
            .blur(8)
            .multiplyInPlace(random.between(0.1, 0.35));
    float level = frame.luma().mean() + random.between(0.1, 0.9);
    for (Plane channel : frame.channels) {
      for (int i = 0; i < channel.values().length; i++) {
        channel.values()[i] +=
            Math.min(0.8f, thickness.values()[i]) * (level - channel.values()[i]);
      }
    }
  }
}
