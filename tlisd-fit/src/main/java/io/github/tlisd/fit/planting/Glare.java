package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Light that comes from lamps or straight into the lens: beams, flare, drops and lit rain. */
final class Glare {
  private Glare() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    if (random.chance(0.1)) {
      frames.forEach(frame -> beam(frame, grey, random));
    }
    if (random.chance(0.12)) {
      long[] seeds = random.spells(frames);
      for (int j = 0; j < frames.size(); j++) {
        flare(frames.get(j), grey, new SeededRandom(seeds[j]));
      }
    }
    if (random.chance(0.07)) {
      rain(frames, random);
    }
  }

  /** From some frame on. */
  static void rain(List<Canvas> frames, SeededRandom random) {
    float slant = random.normal(0.3);
    float drops = random.size(6, 100);
    float length = random.size(6, 30);
    float breadth = random.size(0.7, 2.2);
    frames
        .subList(random.below(frames.size() * 2 / 3), frames.size())
        .forEach(frame -> streaks(frame, slant, drops, length, breadth, random));
  }

  /** A torch or headlights: a soft pool, whose middle may be blown out. */
  private static void beam(Canvas frame, boolean grey, SeededRandom random) {
    if (random.chance(0.5)) {
      float radius = random.size(14, 70);
      frame.shine(
          frame
              .fill(disc(frame, radius * random.size(1, 2), radius, random))
              .blur(radius * random.between(0.3, 0.6))
              .multiplyInPlace(random.size(0.3, 1.6)),
          grey ? 0 : random.between(0, 0.2),
          Colour.DARK_OFFSET);
    }
  }

  /** Ghosts of the sun, its rays, and drops on the glass. All add light, and hide nothing. */
  private static void flare(Canvas frame, boolean grey, SeededRandom random) {
    if (random.chance(0.4)) {
      return;
    }
    for (int discs = 1 + random.below(4); discs > 0; discs--) {
      float radius = random.size(5, 45);
      Plane disc =
          frame
              .fill(disc(frame, radius * random.size(1, 1.3), radius, random))
              .blur(radius * random.size(0.06, 0.5));
      frame.glow(
          disc.multiplyInPlace(random.size(6, 50)), grey ? 0 : random.between(0, 0.7), random);
    }
    if (random.chance(0.35)) {
      float x = random.between(-0.1, 1.1) * frame.width;
      float y = random.between(-0.2, 0.4) * frame.height;
      var rays = new Path2D.Float();
      for (int k = random.below(14); k > 0; k--) {
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.rotate(random.between(0, 2 * Math.PI));
        rays.append(
            place.createTransformedShape(
                new Ellipse2D.Float(0, 0, random.size(30, 300), random.size(1, 6))),
            false);
      }
      float radius = random.size(3, 35);
      Plane sun = frame.fill(new Ellipse2D.Float(x - radius, y - radius, 2 * radius, 2 * radius));
      frame.glow(
          frame
              .fill(rays)
              .blur(1.2)
              .multiplyInPlace(random.size(15, 90))
              .addInPlace(300, sun.blur(radius / 3))
              .addInPlace(400, sun.blur(2 * radius)),
          grey ? 0 : 0.12f,
          random);
    }
  }

  private static void streaks(
      Canvas frame, float slant, float drops, float length, float breadth, SeededRandom random) {
    var streaks = new Path2D.Float();
    for (int k = (int) (drops * random.size(0.5, 1.5)); k > 0; k--) {
      AffineTransform place =
          AffineTransform.getTranslateInstance(
              random.between(0, frame.width), random.between(-10, frame.height));
      place.rotate(slant + random.normal(0.1));
      streaks.append(
          place.createTransformedShape(
              new Rectangle2D.Float(
                  0, 0, breadth * random.size(0.7, 1.3), length * random.size(0.4, 1.5))),
          false);
    }
    frame.glow(frame.fill(streaks).blur(0.5).multiplyInPlace(random.size(30, 130)), 0, random);
  }

  private static Shape disc(Canvas frame, float across, float down, SeededRandom random) {
    return new Ellipse2D.Float(
        random.between(0, frame.width) - across,
        random.between(0, frame.height) - down,
        2 * across,
        2 * down);
  }
}
