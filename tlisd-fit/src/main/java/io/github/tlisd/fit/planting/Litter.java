package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;

/** Leaves, twigs and chips that come to lie about between one occasion and the next. */
final class Litter {
  private Litter() {}

  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    Canvas first = frames.get(0);
    int occasions = frames.get(frames.size() - 1).occasion + 1;
    float size = random.size(2, 7);
    float tone = random.normal(0.5);
    float stay = random.size(1, 2 * occasions);
    for (int falls = (int) random.size(3, 3 * occasions); falls > 0; falls--) {
      float x = random.between(0, first.width);
      float y = random.between(0.3, 1) * first.height;
      float spread = random.size(10, 120);
      var leaves = new Path2D.Float();
      for (int k = (int) random.size(3, 30); k > 0; k--) {
        AffineTransform place =
            AffineTransform.getTranslateInstance(
                x + random.normal(spread), y + random.normal(spread / 2));
        place.rotate(random.between(0, Math.PI));
        float length = size * random.size(0.5, 1.5);
        place.scale(length, length * random.size(0.15, 0.8));
        leaves.append(place.createTransformedShape(leaf(random)), false);
      }
      Plane cover = first.fill(leaves).blur(0.5);
      float contrast = tone + random.normal(0.3);
      float autumn = grey ? 0 : random.between(0, 0.35);
      int from = random.below(occasions + 2) - 2;
      float until = from + stay * random.size(0.5, 2);
      for (Canvas frame : frames) {
        if (frame.occasion >= from && frame.occasion < until) {
          Plane lying = cover.times(frame.scene());
          Plane change = frame.luma().detail(3).multiplyInPlace(-1).addInPlace(contrast);
          frame.light(change.multiplyInPlace(lying), 0);
          frame.channels.get(0).addInPlace(autumn / 2, lying);
          frame.channels.get(2).addInPlace(-autumn, lying);
        }
      }
    }
  }

  /** Pointed at both ends, as no animal is. */
  private static Path2D leaf(SeededRandom random) {
    var leaf = new Path2D.Float();
    leaf.moveTo(-1, 0);
    leaf.quadTo(random.normal(0.5), random.between(0.5, 2), 1, 0);
    leaf.quadTo(random.normal(0.5), -random.between(0.5, 2), -1, 0);
    return leaf;
  }
}
