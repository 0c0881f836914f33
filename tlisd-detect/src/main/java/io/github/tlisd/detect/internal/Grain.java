package io.github.tlisd.detect.internal;

import io.github.tlisd.priors.internal.View;

/**
 * The lengths that the mask stage works with, in pixels. They follow the frame's size, so that a
 * scene gives the same masks at any resolution.
 *
 * @param sigma the blur that evens out noise and compression
 * @param radius the size of the least detail of an outline
 */
record Grain(double sigma, int radius) {
  static Grain of(View view) {
    int side = Math.max(view.width(), view.height());
    return new Grain(Math.max(0.9, side / 260.0), Math.max(2, Math.round(side / 80f)));
  }
}
