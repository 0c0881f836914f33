package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;

/**
 * A figure in a scene: under its light, with a shadow, and perhaps behind its stems.
 *
 * @param sceneLight how far it takes on the light of the ground behind it
 * @param sceneColour and the scene's hue
 * @param hiddenBelow the contrast beyond which the scene's bright details stay in front of it
 */
record Animal(
    Figure figure,
    float opacity,
    float sceneLight,
    float sceneColour,
    float blur,
    float hiddenBelow,
    Shadow shadow,
    boolean eyes) {
  /** In logarithms. An object that changes its pixels by less is lost in compression. */
  private static final double LEAST_CHANGE = 0.02;

  private static final int LEAST_PIXELS = 14;

  private static final int SEAM = 1;

  /** Its depth in logarithms, and its shear and length as shares of the figure's height. */
  private record Shadow(float depth, float shear, float length, float blur, float warmth) {}

  static Animal of(Figure figure, float opacity, boolean grey, SeededRandom random) {
    return new Animal(
        figure,
        opacity,
        random.between(0, 1),
        random.between(0.2, 1),
        random.chance(0.15) ? random.between(1, 2.2) : random.between(0.4, 0.9),
        random.chance(0.25) ? random.between(0, 0.12) : Float.MAX_VALUE,
        new Shadow(
            random.chance(0.5) ? opacity * random.between(0.15, grey ? 0.7 : 1.5) : 0,
            random.normal(1),
            random.between(-0.5, 0.8),
            random.size(0.6, 4),
            grey ? 0 : random.between(0, 0.15)),
        grey && figure.radius() > 6 && random.chance(0.25));
  }

  /** One that is pasted on as it is. */
  static Animal flat(Figure figure) {
    return new Animal(figure, 1, 0, 0.5f, 0.35f, Float.MAX_VALUE, new Shadow(0, 0, 0, 0, 0), false);
  }

  float radius() {
    return figure.radius();
  }

  /** Paints it with its centre there. The pose, a seed, swings its limbs by up to {@code swing}. */
  void paintInto(Canvas canvas, float x, float y, long pose, float swing, SeededRandom random) {
    float radius = radius();
    int reach = (int) ((shadow.depth > 0 ? 4.5 : 2.5) * radius) + 6;
    Rectangle area =
        new Rectangle((int) x - reach, (int) y - reach, 2 * reach, 2 * reach)
            .intersection(new Rectangle(canvas.width, canvas.height));
    if (area.isEmpty()) {
      return;
    }

    Plane body =
        figure
            .silhouette(
                pose,
                swing,
                AffineTransform.getTranslateInstance(x - area.x, y - area.y),
                area.width,
                area.height)
            .blur(blur);
    if (body.mean() == 0) {
      return;
    }
    var cast =
        new AffineTransform(
            1,
            0,
            -shadow.shear,
            -shadow.length,
            x - area.x + shadow.shear * radius,
            y - area.y + (1 + shadow.length) * radius);
    Plane shade =
        shadow.depth == 0
            ? body
            : figure.silhouette(pose, swing, cast, area.width, area.height).blur(shadow.blur);
    Plane luma = canvas.luma(area);
    float ground = luma.times(body).mean() / body.mean();
    Plane light =
        luma.blur(Math.max(3, radius / 2))
            .addInPlace(-ground)
            .multiplyInPlace(sceneLight)
            .addInPlace(ground);
    // Bright stems and leaves stay in front of it.
    Plane cover =
        body.times(BitMask.above(luma.detail(4), hiddenBelow).not().toPlane().blur(0.5))
            .multiplyInPlace(opacity);
    float change = 0;
    long grain = random.seed();
    for (int c = 0; c < 3; c++) {
      Plane channel = canvas.channels.get(c);
      float hue = sceneColour * (canvas.hues[c] + channel.crop(area).minus(luma).mean()) / 2;
      var noise = new SeededRandom(grain);
      Plane coat = figure.coat().get(c);
      for (int i = 0; i < cover.values().length; i++) {
        int column = area.x + i % area.width;
        int row = area.y + i / area.width;
        int at = row * canvas.width + column;
        channel.values()[at] -= shadow.depth * (1 + shadow.warmth * (1 - c)) * shade.values()[i];
        if (cover.values()[i] > 0.01) {
          float own =
              light.values()[i]
                  + hue
                  + noise.normal(0.008)
                  + coat.at(
                      coat.width() * (0.5f + (column - x) / (4 * radius)),
                      coat.width() * (0.5f + (row - y) / (4 * radius)));
          own =
              eyes && Math.hypot(column - x - 0.8 * radius, row - y + 0.15 * radius) < 1.3
                  ? 5.5f
                  : Math.max(2.2f, Math.min(Canvas.WHITE, own));
          change += cover.values()[i] * Math.abs(own - channel.values()[at]) / 3;
          channel.values()[at] += cover.values()[i] * (own - channel.values()[at]);
        }
      }
    }
    // What hardly shows, or only by a few pixels, can be held neither for nor against the judge.
    float pixels = cover.mean() * cover.values().length / opacity;
    Plane labels =
        change > LEAST_CHANGE * pixels && pixels > LEAST_PIXELS ? canvas.object : canvas.unknown;
    BitMask shape = BitMask.above(body, 0.5f);
    // A seam keeps it apart from those behind it.
    boolean[] seam = shape.grow(SEAM).bits();
    for (int i = 0; i < seam.length; i++) {
      int at = (area.y + i / area.width) * canvas.width + area.x + i % area.width;
      if (shape.bits()[i]) {
        labels.values()[at] = 1;
      } else if (seam[i] && labels.equals(canvas.object)) {
        labels.values()[at] = 0;
      }
    }
  }
}
