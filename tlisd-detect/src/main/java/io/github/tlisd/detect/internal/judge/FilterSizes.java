package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.RegionOfInterest;

/**
 * The lengths that the mask stage works with, in pixels. They follow the frame's size, so that a
 * scene gives the same masks at any resolution.
 *
 * @param sigma the blur that evens out noise and compression
 * @param radius the size of the least detail of an outline
 */
public record FilterSizes(double sigma, int radius) {
  public static FilterSizes of(RegionOfInterest roi) {
    int side = Math.max(roi.width(), roi.height());
    return new FilterSizes(Math.max(0.9, side / 260.0), Math.max(2, Math.round(side / 80f)));
  }
}
