package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** Sun through a canopy: ragged spots that burn out, jump between triggers and flicker in one. */
final class Sunflecks {
  private Sunflecks() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    int width = frames.get(0).width;
    int height = frames.get(0).height;
    float grain = random.size(5, 30);
    float flatness = random.size(1, 3.5);
    float leaves = random.size(2, 5);
    float rarity = random.between(1.4, 3.2);
    // Some gaps, such as a crack in a wall, let the sun in again and again.
    Plane gaps = random.field(width, height, 3 * grain).multiplyInPlace(random.between(0, 0.6));
    float sunny = random.between(0.35, 0.9);
    float gain = random.between(0.8, 2.6);
    float penumbra = random.size(0.5, 1.8);
    float relief = random.between(0, 1.5);
    float bloom = random.chance(0.5) ? random.size(20, 150) : 0;
    float warmth = grey ? 0 : random.between(0, 0.15);
    long[] seeds = random.spells(frames);
    for (int j = 0; j < frames.size(); j++) {
      Canvas frame = frames.get(j);
      var sun = new SeededRandom(seeds[j]);
      if (sun.chance(sunny)) {
        Plane open =
            sun.field(width, height, grain * flatness, grain)
                .addInPlace(1, gaps)
                .addInPlace(0.4f, sun.field(width, height, leaves * flatness, leaves))
                .addInPlace(0.15f, random.field(width, height, 2 * leaves))
                // The sun finds the tops of things, and not the hollows between them.
                .addInPlace(2 * relief, frame.luma().detail(3));
        Plane spots = BitMask.above(open, rarity + sun.normal(0.3)).toPlane().blur(penumbra);
        float strength = gain * sun.between(0.5, 1.2) * random.between(0.85, 1.15);
        frame.shine(spots.times(strength), warmth, Colour.DARK_OFFSET);
        frame.glow(spots.blur(4).multiplyInPlace(bloom), 0, random);
      }
    }
  }
}
