package io.github.tlisd.core;

import java.io.Serializable;

/**
 * A found object, in pixels of the upright photo, from its top left.
 *
 * @param confidence from 0 to 1: a rank, on one scale for every camera, and not a probability
 */
public record Box(int x, int y, int width, int height, double confidence) implements Serializable {
  /** The usual cut: masks, and counts of objects, hold what has at least this confidence. */
  public static final double USUAL_CUT = 0.2;
}
