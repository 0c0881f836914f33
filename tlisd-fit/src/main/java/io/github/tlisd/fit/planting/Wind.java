package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.util.List;

/** What is always there, and never quite in one place: foliage, boughs and large leaves. */
final class Wind {
  private Wind() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    if (random.chance(0.28)) {
      foliage(frames, random);
    }
    if (random.chance(0.22)) {
      boughs(frames, grey, random);
    }
  }

  /** Certainly, and through leaves and boughs alike. */
  static void blow(List<Canvas> frames, boolean grey, SeededRandom random) {
    foliage(frames, random);
    boughs(frames, grey, random);
  }

  private static void boughs(List<Canvas> frames, boolean grey, SeededRandom random) {
    float strength = random.size(1, 5);
    for (int boughs = (int) random.size(1, 14); boughs > 0; boughs--) {
      bough(frames, strength, grey, random);
    }
  }

  /** A part of the scene that swings as one, often with a leaf as large and plain as a bird. */
  private static void bough(
      List<Canvas> frames, float strength, boolean grey, SeededRandom random) {
    Canvas first = frames.get(0);
    float radius = random.size(8, 40);
    float x = random.between(0, first.width);
    float y = random.between(0, first.height);
    int reach = (int) (2 * radius);
    Rectangle area =
        new Rectangle((int) x - reach, (int) y - reach, 2 * reach, 2 * reach)
            .intersection(new Rectangle(first.width, first.height));
    AffineTransform place = AffineTransform.getTranslateInstance(x - area.x, y - area.y);
    place.rotate(random.between(0, Math.PI));
    float length = Math.min(radius, random.size(4, 20));
    float breadth = length * random.size(0.12, 0.6);
    Plane leaf =
        Canvas.fill(
                place.createTransformedShape(
                    new Ellipse2D.Float(-length, -breadth, 2 * length, 2 * breadth)),
                area.width,
                area.height)
            .blur(0.6)
            .multiplyInPlace(random.chance(0.5) ? 1 : 0);
    float level = Math.min(Canvas.WHITE, first.luma(area).mean() + 0.3f + random.normal(0.6));
    float[] hue = {random.normal(0.15), random.between(0, 0.2), random.between(-0.4, 0)};
    float angle = random.between(0, Math.PI);
    for (Canvas frame : frames) {
      float swing = random.normal(strength * (random.chance(0.15) ? 2 : 0.7));
      float across = swing * (float) Math.cos(angle) + random.normal(strength / 4);
      float down = swing * (float) Math.sin(angle) + random.normal(strength / 4);
      float glint = random.normal(0.12);
      Plane scene = frame.scene().crop(area).multiplyInPlace(leaf);
      for (int c = 0; c < 3; c++) {
        Plane still = frame.channels.get(c).crop(area);
        still.addInPlace(
            1,
            still.times(-1).addInPlace(level + glint + (grey ? 0 : hue[c])).multiplyInPlace(scene));
        for (int row = 0; row < area.height; row++) {
          for (int column = 0; column < area.width; column++) {
            float right = area.x + column - x;
            float below = area.y + row - y;
            float held =
                Math.max(
                    0, Math.min(1, 2 - (float) Math.sqrt(right * right + below * below) / radius));
            frame.channels.get(c).values()[(area.y + row) * frame.width + area.x + column] =
                still.at(column + held * across, row + held * down);
          }
        }
      }
    }
  }

  private static void foliage(List<Canvas> frames, SeededRandom random) {
    int width = frames.get(0).width;
    int height = frames.get(0).height;
    Plane leaves =
        BitMask.above(random.field(width, height, random.size(20, 120)), random.between(-0.5, 1.6))
            .toPlane()
            .blur(4);
    float grain = random.size(6, 40);
    float strength = random.size(0.4, 3);
    // Sky that shows through a crown makes its every sway a large change.
    Plane gaps =
        BitMask.above(
                random
                    .field(width, height, random.size(2, 6))
                    .addInPlace(0.7f, random.field(width, height, 30)),
                random.between(0.8, 2))
            .toPlane()
            .blur(0.6)
            .multiplyInPlace(leaves)
            .multiplyInPlace(random.chance(0.4) ? 1 : 0);
    float gusty = random.size(1.3, 3);
    long seed = random.seed();
    Parallel.forEach(
        frames.size(),
        j -> {
          var gust = new SeededRandom(seed + j);
          Plane sway = leaves.times(strength * gust.size(0.2, gusty));
          float[] across = gust.field(width, height, grain).multiplyInPlace(sway).values();
          float[] down = gust.field(width, height, grain).multiplyInPlace(sway).values();
          for (Plane channel : frames.get(j).channels) {
            channel.addInPlace(
                1,
                channel
                    .times(-1)
                    .addInPlace(Canvas.WHITE)
                    .multiplyInPlace(gaps)
                    .multiplyInPlace(frames.get(j).scene()));
            Plane still = channel.copy();
            for (int i = 0; i < across.length; i++) {
              if (sway.values()[i] > 0.02) {
                channel.values()[i] =
                    still.at(i % width + across[i], Math.floorDiv(i, width) + down[i] / 2);
              }
            }
          }
        });
  }
}
