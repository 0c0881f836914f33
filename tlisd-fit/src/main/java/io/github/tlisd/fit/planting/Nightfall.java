package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/** The day fades, often into the camera's black, and perhaps lamps come on. */
final class Nightfall {
  private Nightfall() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    Canvas first = frames.get(0);
    float depth = random.between(1, 4);
    float onset = random.between(0, 0.6);
    float length = random.between(0.1, 1 - onset);
    float floor = random.chance(0.6) ? random.between(0, 6) : 0;
    // The far side of a room, or the foot of a wall, darkens first.
    Plane shelter =
        random.field(first.width, first.height, 150).multiplyInPlace(random.between(0, 0.15));
    int lamps = random.chance(0.6) ? (int) random.size(1, 25) : 0;
    long street = random.seed();
    for (int j = 0; j < frames.size(); j++) {
      Canvas frame = frames.get(j);
      float time = (float) j / (frames.size() - 1);
      float night = Math.max(0, Math.min(1, (time - onset) / length));
      Plane light = shelter.copy().addInPlace(1).multiplyInPlace(-depth * night);
      Plane glow = light.blank();
      var stand = new SeededRandom(street);
      for (int k = 0; k < lamps; k++) {
        var lamp = new SeededRandom(stand.seed());
        if (night > lamp.between(0.2, 0.9) && random.chance(0.85)) {
          lampInto(light, glow, frame, lamp);
        }
      }
      dim(frame, light, floor);
      frame.glow(glow, grey ? 0 : 0.2f, new SeededRandom(street));
    }
  }

  /** A bulb with a halo, and the pool of light below it. */
  private static void lampInto(Plane light, Plane glow, Canvas frame, SeededRandom random) {
    float x = random.between(0, frame.width);
    float y = random.between(0, frame.height);
    float radius = random.size(0.8, 6);
    float halo = radius * random.size(1.5, 4);
    float pool = radius * random.size(4, 12);
    float brightness = random.size(150, 900);
    for (int row = 0; row < frame.height; row++) {
      for (int column = 0; column < frame.width; column++) {
        float across = (column - x) * (column - x);
        float spread = 1 + (across + (row - y) * (row - y)) / (radius * halo);
        float below = (across + 3 * (row - y - pool) * (row - y - pool)) / (pool * pool);
        int at = row * frame.width + column;
        glow.values()[at] += brightness / (spread * spread);
        light.values()[at] *= 1 - 0.7f / (1 + below * below);
      }
    }
  }

  /** Scales the grey levels, and loses those under a floor. */
  private static void dim(Canvas frame, Plane light, float floor) {
    for (Plane channel : frame.channels) {
      float[] values = channel.values();
      for (int i = 0; i < values.length; i++) {
        double level = (Math.exp(values[i]) - Colour.DARK_OFFSET) * Math.exp(light.values()[i]);
        values[i] = (float) Math.log(Math.max(0, level - floor) + Colour.DARK_OFFSET);
      }
    }
  }
}
