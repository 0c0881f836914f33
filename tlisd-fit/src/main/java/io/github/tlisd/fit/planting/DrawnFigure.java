package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.BasicStroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;

/** A made-up animal, person or vehicle: a shaded body with limbs. */
final class DrawnFigure implements Figure {
  /** The side of its coat. */
  private static final int COAT = 128;

  private final float radius;
  private final float slimness;
  private final float tilt;
  private final boolean boxy;
  private final float corners;
  private final float[][] limbs;
  private final List<Plane> coat = new ArrayList<>();

  DrawnFigure(SeededRandom random, float radius, boolean vehicle, boolean grey) {
    this.radius = radius;
    boolean upright = !vehicle && random.chance(0.2);
    slimness =
        upright ? random.between(0.25, 0.45) : random.between(0.35, random.chance(0.15) ? 1 : 0.75);
    tilt = (upright ? (float) Math.PI / 2 : 0) + random.normal(upright ? 0.1 : vehicle ? 1 : 0.3);
    boxy = vehicle;
    corners = random.between(0, 0.8) * radius;
    limbs = new float[boxy ? 0 : random.below(7)][];
    for (int k = 0; k < limbs.length; k++) {
      // Where along the body it starts, its direction, length and thickness: a head, then legs.
      limbs[k] =
          k == 0
              ? new float[] {
                0.7f,
                tilt + random.normal(0.6),
                random.between(0.4, 0.8),
                random.between(0.3, 0.55) * Math.min(1, 2 * slimness)
              }
              : new float[] {
                random.between(-0.8, 0.8),
                (float) Math.PI / 2 + random.normal(random.chance(0.2) ? 1.5 : 0.3),
                random.between(0.6, 1.3),
                random.between(0.08, 0.28)
              };
    }
    dye(random, grey);
  }

  @Override
  public float radius() {
    return radius;
  }

  @Override
  public List<Plane> coat() {
    return coat;
  }

  @Override
  public Plane silhouette(long pose, float swing, AffineTransform place, int width, int height) {
    return Canvas.fill(
        place.createTransformedShape(outline(new SeededRandom(pose), swing)), width, height);
  }

  private void dye(SeededRandom random, boolean grey) {
    float pixel = COAT / (4 * radius);
    Plane fur =
        new Plane(COAT, COAT)
            .addInPlace(
                random.normal(boxy || random.chance(0.3) ? 0.9 : 0.4) - (grey ? -0.1f : 0.15f));
    if (!random.chance(0.15)) {
      fur.addInPlace(random.between(0.04, 0.28), random.field(COAT, COAT, 26))
          .addInPlace(random.size(0.02, 0.16), random.field(COAT, COAT, 9))
          .addInPlace(random.size(0.008, 0.07), random.field(COAT, COAT, Math.max(1, 2 * pixel)));
      float topLight = random.between(-0.1, 0.3);
      for (int i = 0; i < COAT * COAT; i++) {
        fur.values()[i] -= topLight * (4f * i / (COAT * COAT) - 2);
      }
    }
    Plane patches =
        BitMask.above(random.field(COAT, COAT, random.size(3, 40)), random.between(0, 1))
            .toPlane()
            .blur(0.8);
    fur.addInPlace(random.chance(0.3) ? random.normal(0.6) : 0, patches);
    if (boxy && random.chance(0.8)) {
      glaze(fur, random);
    }
    float brown = boxy ? 0 : random.between(0, 0.22);
    float paint = random.chance(boxy ? 0.35 : 0.15) ? 0.3f : 0.035f;

    for (int c = 0; c < 3; c++) {
      coat.add(
          grey
              ? fur
              : fur.copy()
                  .addInPlace(brown * (1 - c) + random.normal(paint))
                  .addInPlace(random.normal(paint), patches));
    }
  }

  /** Dark windows around a roof. */
  private void glaze(Plane paint, SeededRandom random) {
    AffineTransform place = AffineTransform.getTranslateInstance(COAT / 2.0, COAT / 2.0);
    place.rotate(tilt);
    place.scale(COAT / 4.0, slimness * COAT / 4);
    var glass =
        new java.awt.geom.Area(
            new RoundRectangle2D.Float(-0.7f, -0.75f, random.between(1, 1.4), 1.5f, 0.4f, 0.4f));
    glass.subtract(
        new java.awt.geom.Area(
            new Rectangle2D.Float(
                -0.5f, random.between(-0.9, -0.5), random.between(0.5, 0.8), 1.15f)));
    Plane windows =
        Canvas.fill(place.createTransformedShape(glass), COAT, COAT)
            .blur(Math.max(0.5, COAT / 8 / radius));
    paint.addInPlace(
        1, paint.times(-1).addInPlace(random.between(-1.1, -0.1)).multiplyInPlace(windows));
  }

  private Path2D outline(SeededRandom pose, float swing) {
    var parts =
        new java.awt.geom.Area(
            AffineTransform.getRotateInstance(tilt + pose.normal(0.3 * swing))
                .createTransformedShape(
                    boxy
                        ? new RoundRectangle2D.Float(
                            -radius,
                            -radius * slimness,
                            2 * radius,
                            2 * radius * slimness,
                            corners,
                            corners)
                        : new Ellipse2D.Float(
                            -radius, -radius * slimness, 2 * radius, 2 * radius * slimness)));
    for (float[] limb : limbs) {
      double x = limb[0] * radius * Math.cos(tilt);
      double y = limb[0] * radius * Math.sin(tilt);
      double angle = limb[1] + pose.normal(swing);
      parts.add(
          new java.awt.geom.Area(
              new BasicStroke(limb[3] * radius, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
                  .createStrokedShape(
                      new Line2D.Double(
                          x,
                          y,
                          x + limb[2] * radius * Math.cos(angle),
                          y + limb[2] * radius * Math.sin(angle)))));
    }
    return new Path2D.Float(parts);
  }
}
