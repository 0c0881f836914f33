package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** A made-up animal, person or vehicle: a shaded body with limbs, whose mask is known exactly. */
final class Animal {
  /** The side of its coat, which spans four body radii. */
  private static final int COAT = 128;

  private final float radius;
  private final float slimness;
  private final float tilt;
  private final boolean boxy;
  private final float[][] limbs;
  private final List<Plane> coat = new ArrayList<>();
  private final float sceneLight;
  private final float sceneColour;
  private final float blur;
  private final float hiddenBelow;
  private final float[] shadow;
  private final boolean eyes;

  Animal(SeededRandom random, float radius, boolean grey) {
    this.radius = radius;
    boolean upright = random.chance(0.2);
    slimness = upright ? random.between(0.25, 0.45) : random.between(0.35, 0.75);
    tilt = (upright ? (float) Math.PI / 2 : 0) + random.normal(upright ? 0.1 : 0.3);
    boxy = random.chance(0.08);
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
    sceneLight = random.between(0, 1);
    sceneColour = random.between(0.2, 1);
    blur = random.chance(0.15) ? random.between(1, 2.2) : random.between(0.4, 0.9);
    hiddenBelow = random.chance(0.25) ? random.between(0, 0.12) : Float.MAX_VALUE;
    shadow =
        new float[] {
          random.chance(0.5) ? random.between(0.15, grey ? 0.7 : 1.5) : 0,
          random.normal(1),
          random.between(-0.5, upright ? 1.3 : 0.6),
          random.size(0.6, 4),
          grey ? 0 : random.between(0, 0.15)
        };
    eyes = grey && radius > 6 && random.chance(0.25);

    dye(random, grey);
  }

  float radius() {
    return radius;
  }

  private void dye(SeededRandom random, boolean grey) {
    float pixel = COAT / (4 * radius);
    Plane fur =
        new Plane(COAT, COAT)
            .addInPlace(random.normal(random.chance(0.3) ? 0.9 : 0.4) - (grey ? -0.1f : 0.15f));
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
    float brown = random.between(0, 0.22);
    float paint = random.chance(0.15) ? 0.3f : 0.035f;

    for (int c = 0; c < 3; c++) {
      coat.add(
          grey
              ? fur
              : fur.copy()
                  .addInPlace(brown * (1 - c) + random.normal(paint))
                  .addInPlace(random.normal(paint), patches));
    }
  }

  /** Paints it with its centre there. The pose, a seed, swings its limbs by up to {@code swing}. */
  void paintInto(Canvas canvas, float x, float y, long pose, float swing, SeededRandom random) {
    int reach = (int) ((shadow[0] > 0 ? 4.5 : 2.5) * radius) + 6;
    Rectangle area =
        new Rectangle((int) x - reach, (int) y - reach, 2 * reach, 2 * reach)
            .intersection(new Rectangle(canvas.width, canvas.height));
    if (area.isEmpty()) {
      return;
    }
    Path2D outline = outline(new SeededRandom(pose), swing);
    Plane body =
        fill(outline, AffineTransform.getTranslateInstance(x - area.x, y - area.y), area)
            .blur(blur);
    if (body.mean() == 0) {
      return;
    }
    var cast =
        new AffineTransform(
            1,
            0,
            -shadow[1],
            -shadow[2],
            x - area.x + shadow[1] * radius,
            y - area.y + (1 + shadow[2]) * radius);
    Plane shade = fill(outline, cast, area).blur(shadow[3]);
    Plane luma = canvas.luma(area);
    float ground = luma.times(body).mean() / body.mean();
    Plane light =
        luma.blur(Math.max(3, radius / 2))
            .addInPlace(-ground)
            .multiplyInPlace(sceneLight)
            .addInPlace(ground);
    // Bright stems and leaves stay in front of it.
    Plane cover = body.times(BitMask.above(luma.detail(4), hiddenBelow).not().toPlane().blur(0.5));
    float change = 0;
    long grain = random.seed();
    for (int c = 0; c < 3; c++) {
      Plane channel = canvas.channels.get(c);
      float hue = sceneColour * (canvas.hues[c] + channel.crop(area).minus(luma).mean()) / 2;
      var noise = new SeededRandom(grain);
      for (int i = 0; i < cover.values().length; i++) {
        int column = area.x + i % area.width;
        int row = area.y + i / area.width;
        int at = row * canvas.width + column;
        channel.values()[at] -= shadow[0] * (1 + shadow[4] * (1 - c)) * shade.values()[i];
        if (cover.values()[i] > 0.01) {
          float own =
              light.values()[i]
                  + hue
                  + noise.normal(0.008)
                  + coat.get(c)
                      .at(
                          COAT * (0.5f + (column - x) / (4 * radius)),
                          COAT * (0.5f + (row - y) / (4 * radius)));
          own =
              eyes && Math.hypot(column - x - 0.8 * radius, row - y + 0.15 * radius) < 1.3
                  ? 5.5f
                  : Math.max(2.2f, Math.min(5.57f, own));
          change += cover.values()[i] * Math.abs(own - channel.values()[at]) / 3;
          channel.values()[at] += cover.values()[i] * (own - channel.values()[at]);
        }
      }
    }
    // What hardly shows, or only by a few pixels, can be held neither for nor against the judge.
    float pixels = cover.mean() * cover.values().length;
    Plane labels = change > 0.04 * pixels && pixels > 14 ? canvas.object : canvas.unknown;
    for (int i = 0; i < body.values().length; i++) {
      int at = (area.y + i / area.width) * canvas.width + area.x + i % area.width;
      labels.values()[at] = Math.max(labels.values()[at], body.values()[i] > 0.5 ? 1 : 0);
    }
  }

  private Path2D outline(SeededRandom pose, float swing) {
    var parts =
        new java.awt.geom.Area(
            AffineTransform.getRotateInstance(tilt + pose.normal(0.3 * swing))
                .createTransformedShape(
                    boxy
                        ? new Rectangle2D.Float(
                            -radius, -radius * slimness, 2 * radius, 2 * radius * slimness)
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

  private static Plane fill(Path2D outline, AffineTransform place, Rectangle area) {
    var image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fill(place.createTransformedShape(outline));
    pen.dispose();
    return new Plane(
            image.getRaster().getSamples(0, 0, area.width, area.height, 0, (float[]) null),
            area.width,
            area.height)
        .multiplyInPlace(1f / 255);
  }
}
