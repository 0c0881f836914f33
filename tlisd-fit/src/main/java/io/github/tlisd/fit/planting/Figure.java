package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.Plane;
import java.awt.geom.AffineTransform;
import java.util.List;

/** What a planted object looks like. Its middle is at the origin. */
interface Figure {
  /** In pixels: about half its length. */
  float radius();

  /**
   * Red, green and blue, in logarithms against the ground. Each is a square that spans four radii.
   */
  List<Plane> coat();

  /** How much of each pixel it covers. The pose, a seed, swings its limbs by up to that much. */
  Plane silhouette(long pose, float swing, AffineTransform place, int width, int height);
}
