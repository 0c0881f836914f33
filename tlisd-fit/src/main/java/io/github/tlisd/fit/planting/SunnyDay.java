package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.List;

/** The sun comes out for a part of a time-lapse, and every upright thing casts a deep shadow. */
final class SunnyDay {
  private SunnyDay() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    Canvas first = frames.get(0);
    List<Shadows.Caster> casters = new ArrayList<>();
    casters.add(
        random.chance(0.7)
            ? Shadows.saplings(frames, grey, random)
            : Shadows.ownThings(first, random));
    casters.add(Shadows.poles(first, random));
    if (random.chance(0.7)) {
      casters.add(treeline(first, random));
    }
    int length = Math.round(frames.size() * random.between(0.25, 0.8));
    int start = random.below(frames.size() - length + 1);
    float creep = random.size(0.01, 0.09);
    float depth = random.between(0.7, 2.8);
    float penumbra = random.size(0.5, 1.3);
    float warmth = grey ? 0 : random.between(0, 0.2);
    float black = random.size(5, 30);
    float gain = random.between(0, 0.3);
    for (int j = 0; j < length; j++) {
      float hour = Math.min(1, creep * j);
      Plane shade = first.object.blank();
      casters.forEach(caster -> shade.maxInPlace(caster.shade(hour)));
      float strength = random.chance(0.75) ? random.between(0.85, 1.1) : random.between(0.15, 0.8);
      Plane light = shade.blur(penumbra).multiplyInPlace(-depth).addInPlace(gain);
      frames.get(start + j).shine(light.multiplyInPlace(strength), warmth, black);
    }
  }

  /** Trees beyond one edge of the view, whose ragged shadow draws back from it. */
  private static Shadows.Caster treeline(Canvas frame, SeededRandom random) {
    float side = random.between(0, 2 * Math.PI);
    Plane edge =
        random
            .field(frame.width, frame.height, random.size(20, 80))
            .multiplyInPlace(random.between(0.02, 0.1))
            .addInPlace(
                random.between(0.01, 0.08),
                random.field(frame.width, frame.height, random.size(3, 12)));
    double across = Math.cos(side) / frame.width;
    double down = Math.sin(side) / frame.height;
    for (int y = 0; y < frame.height; y++) {
      for (int x = 0; x < frame.width; x++) {
        edge.values()[y * frame.width + x] +=
            (float) (across * (x - frame.width / 2.0) + down * (y - frame.height / 2.0));
      }
    }
    float morning = random.between(-0.1, 0.4);
    return hour -> BitMask.above(edge, morning + hour / 2).toPlane();
  }
}
