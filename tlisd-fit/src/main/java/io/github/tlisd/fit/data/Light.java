package io.github.tlisd.fit.data;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** Changes of sun, exposure, haze and focus, which are no objects. */
final class Light {
  private Light() {}

  /** Adds some of them, or none, to the frames of a window. */
  static void change(List<Canvas> frames, boolean grey, Dice dice) {
    boolean sun = dice.chance(grey ? 0.15 : 0.4);
    boolean haze = dice.chance(0.15);
    boolean shaken = dice.chance(0.14);
    float exposure = dice.chance(0.5) ? dice.size(0.02, 0.45) : 0;

    long[] seeds = dice.spells(frames.size());
    float grain = dice.size(6, 90);
    Parallel.forEach(
        frames.size(),
        j -> {
          Canvas frame = frames.get(j);
          var light = new Dice(seeds[j]);
          if (sun && light.chance(0.7)) {
            frame.light(
                shadows(frame, grain * light.size(0.6, 1.6), light),
                grey ? 0 : light.between(0, 0.2));
          }
          float gain = light.normal(exposure);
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

  private static Plane shadows(Canvas frame, float grain, Dice dice) {
    Plane field =
        dice.field(frame.width, frame.height, grain * dice.size(1, 4), grain)
            .addInPlace(
                dice.between(0, 0.5), dice.field(frame.width, frame.height, grain / 2, grain / 4));
    Plane shade = BitMask.above(field, dice.between(-1.2, 1.5)).toPlane().blur(dice.size(0.7, 7));
    return shade.addInPlace(-shade.mean()).multiplyInPlace(-dice.size(0.2, 1.1));
  }

  /** The camera moves while the shutter is open, from where it stood or through there. */
  private static void smear(Canvas frame, Dice dice) {
    int steps = 12;
    float length = dice.size(3, 30);
    float angle = dice.between(0, 2 * Math.PI);
    float start = dice.between(-0.5, 0);
    for (Plane channel : frame.channels) {
      Plane sharp = channel.blur(Math.max(0.5, length / steps / 2));
      channel.multiplyInPlace(0);
      for (int step = 0; step < steps; step++) {
        float way = length * (start + (float) step / steps);
        float across = way * (float) Math.cos(angle);
        float down = way * (float) Math.sin(angle);
        for (int i = 0; i < channel.values().length; i++) {
          channel.values()[i] +=
              sharp.at(i % frame.width + across, Math.floorDiv(i, frame.width) + down) / steps;
        }
      }
    }
  }

  private static void veil(Canvas frame, Dice dice) {
    Plane thickness =
        dice.field(frame.width, frame.height, dice.size(50, 200))
            .addInPlace(dice.between(-0.8, dice.chance(0.3) ? 6 : 1.5))
            .maxInPlace(0)
            .blur(8)
            .multiplyInPlace(dice.between(0.1, 0.35));
    float level = frame.luma().mean() + dice.between(0.1, 0.9);
    for (Plane channel : frame.channels) {
      for (int i = 0; i < channel.values().length; i++) {
        channel.values()[i] +=
            Math.min(0.8f, thickness.values()[i]) * (level - channel.values()[i]);
      }
    }
  }
}
