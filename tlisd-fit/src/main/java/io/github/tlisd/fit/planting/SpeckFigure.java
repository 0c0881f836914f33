package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * A far animal or vehicle: a few blots, of which the lens leaves no more than a tone and a size.
 *
 * @param tone in logarithms against the ground
 * @param colour the share of the ground's own colour that it keeps, as haze gives it
 * @param animal whether it may have legs and markings
 */
record SpeckFigure(
    float width, float height, float tone, float colour, float[] tint, long seed, boolean animal) {
  /** Of about that size. Most animals are darker than the ground. */
  static SpeckFigure of(float size, boolean grey, SeededRandom random) {
    float stretch = (float) Math.sqrt(random.size(0.6, 2.4));
    float contrast = size < 2.5 ? random.size(0.2, 0.9) : random.size(0.12, 0.8);
    float brown = grey ? 0 : contrast * random.between(-0.05, 0.15);
    float dye = grey ? 0 : contrast * (size > 4 && random.chance(0.15) ? 0.4f : 0.03f);
    return new SpeckFigure(
        size * stretch,
        size / stretch,
        random.chance(size < 4 ? 0.88 : 0.7) ? -contrast : contrast,
        1 - Math.min(1, contrast) * random.between(0, 1),
        new float[] {brown + random.normal(dye), random.normal(dye), random.normal(dye) - brown},
        random.seed(),
        true);
  }

  /** Of one tone. */
  static SpeckFigure plain(float width, float height, float tone, SeededRandom random) {
    return new SpeckFigure(
        width, height, tone, random.between(0, 1), new float[3], random.seed(), false);
  }

  SpeckFigure scaled(float across, float down, float contrast) {
    return new SpeckFigure(
        width * across, height * down, tone * contrast, colour, tint, seed, animal);
  }

  /** Yellower by that much. */
  SpeckFigure dyed(float yellow) {
    return new SpeckFigure(
        width, height, tone, colour, new float[] {yellow / 4, yellow / 8, -yellow}, seed, animal);
  }

  /** Another of its kind, or itself in another pose. */
  SpeckFigure varied(SeededRandom random) {
    return new SpeckFigure(
        width * random.size(0.7, 1.25),
        height * random.size(0.85, 1.15),
        tone * random.size(0.7, 1.3) * (random.chance(0.04) ? -1 : 1),
        colour,
        tint,
        random.seed(),
        true);
  }

  /** With its middle at that place, unless it would reach beyond the frame. */
  void paintInto(Canvas frame, float x, float y, float blur, boolean object) {
    Rectangle area =
        new Rectangle2D.Float(x - width / 2, y - height / 2, width, height).getBounds();
    area.grow(3, 3);
    if (!new Rectangle(frame.width, frame.height).contains(area)) {
      return;
    }
    var random = new SeededRandom(seed);
    float left = x - area.x - width / 2;
    float top = y - area.y - height / 2;
    Plane cover = new Plane(area.width, area.height);
    Plane tones = cover.blank();
    float legs = animal && random.chance(0.5) ? random.between(0.15, 0.45) : 0;
    List<Shape> parts = new ArrayList<>();
    float round = random.between(0.3, 1);
    parts.add(
        new RoundRectangle2D.Float(
            left, top, width, height * (1 - legs), round * width, round * height));
    for (int k = 0; legs > 0 && k < 2; k++) {
      parts.add(
          new Rectangle2D.Float(
              left + width * (0.1f + 0.65f * k), top + height / 2, width * 0.15f, height / 2));
    }
    for (int k = animal ? random.below(2 + (int) Math.min(4, width / 2)) : 0; k > 0; k--) {
      float across = width * random.between(0.25, 0.9);
      float down = height * random.between(0.2, 0.5);
      parts.add(
          new Ellipse2D.Float(
              left + random.between(0, width - across),
              top + random.between(0, height - down),
              across,
              down));
    }
    for (int k = 0; k < parts.size(); k++) {
      Plane part = Canvas.fill(parts.get(k), area.width, area.height);
      Plane rest = part.times(-1).addInPlace(1);
      float own =
          k == 0
              ? tone
              : tone * random.between(-0.3, 1)
                  + random.normal(Math.min(0.6, width / 10) * Math.abs(tone));
      cover.multiplyInPlace(rest).addInPlace(1, part);
      tones.multiplyInPlace(rest).addInPlace(own, part);
    }
    if (cover.mean() == 0) {
      return;
    }
    blendInto(frame, area, cover.blur(blur), tones.blur(blur));
    if (object) {
      cover.multiplyInPlace(1 / Quantiles.of(cover.values(), 1));
      cover.maxInPlace(frame.object.crop(area)).pasteInto(frame.object, area);
    }
  }

  private void blendInto(Canvas frame, Rectangle area, Plane cover, Plane tones) {
    float ground = frame.luma(area).times(cover).mean() / cover.mean();
    for (int c = 0; c < tint.length; c++) {
      Plane channel = frame.channels.get(c).crop(area);
      float hue = channel.times(cover).mean() / cover.mean() - ground;
      channel
          .multiplyInPlace(cover.times(-1).addInPlace(1))
          .addInPlace(ground + colour * hue + tint[c], cover)
          .addInPlace(1, tones)
          .pasteInto(frame.channels.get(c), area);
    }
  }
}
