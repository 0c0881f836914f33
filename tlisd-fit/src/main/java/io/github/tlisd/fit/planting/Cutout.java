package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A real animal, person or vehicle, cut out of its frame.
 *
 * @param coat red, green and blue, in logarithms against the ground around it
 * @param cover how much of each pixel is its own
 */
public record Cutout(List<Plane> coat, Plane cover) implements Serializable {
  /** Its longer side, in radii: a drawn body's limbs also reach beyond its own two. */
  private static final float LENGTH = 2.6f;

  private record Scaled(float radius, List<Plane> coat, Plane cover) implements Figure {
    @Override
    public Plane silhouette(long pose, float swing, AffineTransform place, int width, int height) {
      var result = new Plane(width, height);
      AffineTransform back;
      try {
        back = place.createInverse();
      } catch (NoninvertibleTransformException flat) {
        return result;
      }
      var point = new Point2D.Float();
      for (int i = 0; i < result.values().length; i++) {
        point.setLocation(i % width, Math.floorDiv(i, width));
        back.transform(point, point);
        result.values()[i] =
            cover.at(
                cover.width() * (0.5f + point.x / (4 * radius)),
                cover.width() * (0.5f + point.y / (4 * radius)));
      }
      return result;
    }
  }

  float radius() {
    return Math.max(cover.width(), cover.height()) / LENGTH;
  }

  /** At that size, perhaps mirrored, a little turned, and in other tones. */
  Figure scaled(float radius, boolean grey, SeededRandom random) {
    float scale = radius / radius();
    int width = Math.max(2, Math.round(cover.width() * scale * random.size(0.85, 1.15)));
    int height = Math.max(2, Math.round(cover.height() * scale * random.size(0.85, 1.15)));
    float mirror = random.chance(0.5) ? 1 : -1;
    float turn = random.normal(0.15);
    int side = Math.round(4 * radius);
    UnaryOperator<Plane> place =
        plane -> centred(Resizing.to(plane, width, height), side, mirror, turn);
    List<Plane> colours = coat.stream().map(place).toList();
    Plane luma = colours.get(1);
    Plane silhouette = place.apply(cover);
    float level = luma.times(silhouette).mean() / silhouette.mean();
    float contrast = random.size(0.7, 1.3);
    Plane tones =
        luma.copy()
            .addInPlace(-level)
            .multiplyInPlace(contrast)
            .addInPlace(random.chance(0.5) ? level + random.normal(0.15) : random.normal(0.45));
    // Most were taken under infrared, and have no colour of their own.
    float brown =
        random.between(0, coat.get(0).minus(coat.get(2)).absInPlace().mean() < 0.02 ? 0.25 : 0.08);
    List<Plane> dyed = new ArrayList<>();
    for (int c = 0; c < colours.size(); c++) {
      dyed.add(
          grey
              ? tones
              : colours
                  .get(c)
                  .minus(luma)
                  .addInPlace(1, tones)
                  .addInPlace(brown * (1 - c) + random.normal(0.03)));
    }
    return new Scaled(radius, dyed, silhouette);
  }

  private static Plane centred(Plane plane, int side, float mirror, float turn) {
    var square = new Plane(side, side);
    float cos = (float) Math.cos(turn);
    float sin = (float) Math.sin(turn);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        float right = mirror * (x - side / 2f);
        float down = y - side / 2f;
        float column = plane.width() / 2f + cos * right - sin * down;
        float row = plane.height() / 2f + sin * right + cos * down;
        boolean inside = column >= 0 && column < plane.width() && row >= 0 && row < plane.height();
        square.values()[y * side + x] = inside ? plane.at(column - 0.5f, row - 0.5f) : 0;
      }
    }
    return square;
  }
}
