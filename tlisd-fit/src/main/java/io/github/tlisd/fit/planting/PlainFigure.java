package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/**
 * A disc or a block in any colour, flat or speckled: an object that nothing but its hiding the
 * ground gives away.
 */
record PlainFigure(float radius, Shape outline, List<Plane> coat) implements Figure {
  static PlainFigure of(float radius, boolean grey, SeededRandom random) {
    float slim = radius * random.between(0.45, 1);
    float across = random.chance(0.7) ? radius : slim;
    float down = radius + slim - across;
    int side = Math.round(4 * radius);
    Plane tones =
        random
            .field(side, side, random.size(1, 10))
            .multiplyInPlace(random.chance(0.6) ? 0 : random.size(0.02, 0.2))
            .addInPlace(random.chance(0.55) ? -random.between(0.1, 1.4) : random.between(0.1, 0.9));
    float paint = grey ? 0 : random.size(0.05, 0.6);
    return new PlainFigure(
        radius,
        random.chance(0.6)
            ? new Ellipse2D.Float(-across, -down, 2 * across, 2 * down)
            : new Rectangle2D.Float(-across, -down, 2 * across, 2 * down),
        Stream.generate(() -> tones.copy().addInPlace(random.normal(paint))).limit(3).toList());
  }

  @Override
  public Plane silhouette(long pose, float swing, AffineTransform place, int width, int height) {
    return Canvas.fill(place.createTransformedShape(outline), width, height);
  }
}
