package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Where a frame changed most against its noise.
 *
 * @param heights for each pixel, in about units of that noise
 * @param places squares around the highest peaks, from the highest down
 */
public record Peaks(Plane heights, List<Place> places) {
  /** The side of a place, which shows a speck with the ground around it. */
  public static final int SIDE = 32;

  /**
   * The places that every frame gets. An animal whose peak is lower than so many is seldom told.
   */
  public static final int USUAL_PLACES = 24;

  /** Those that a herd can get. */
  private static final int MOST_PLACES = 360;

  /** A place answers for the pixels up to this far from its peak. */
  private static final int REACH = 8;

  /** Any frame has hundreds of peaks below this. */
  public static final float LEAST = 3.5f;

  /** This near the edge of what a frame shows, its detail is that of the edge. */
  private static final int EDGE = 3;

  /**
   * A square around a peak.
   *
   * @param core the part of the frame that it answers for
   */
  public record Place(Rectangle area, Rectangle core, float height) {}

  /** It overwrites the heights, with zero near the pixels that the frame does not show. */
  static Peaks of(Plane heights, BitMask unseen) {
    int width = heights.width();
    float[] values = heights.values();
    boolean[] taken = unseen.grow(EDGE).bits();
    var inner = new Rectangle(EDGE, EDGE, width - 2 * EDGE, heights.height() - 2 * EDGE);
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (values[i] > LEAST) {
        if (taken[i] || !inner.contains(i % width, i / width)) {
          values[i] = 0;
        } else {
          peaks.add(i);
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(i -> -values[i]));
    List<Place> places = new ArrayList<>();
    for (int peak : peaks) {
      if (!taken[peak] && places.size() < MOST_PLACES) {
        var pixel = new Rectangle(peak % width, peak / width, 1, 1);
        Rectangle core = Region.around(pixel, REACH, heights);
        places.add(new Place(squareAround(pixel, width, heights.height()), core, values[peak]));
        for (int y = core.y; y < core.y + core.height; y++) {
          Arrays.fill(taken, y * width + core.x, y * width + core.x + core.width, true);
        }
      }
    }
    return new Peaks(heights, places);
  }

  /** The area of a place, as nearly around those bounds as a frame of that size allows. */
  public static Rectangle squareAround(Rectangle bounds, int width, int height) {
    return new Rectangle(
        Math.max(0, Math.min(width - SIDE, bounds.x + bounds.width / 2 - SIDE / 2)),
        Math.max(0, Math.min(height - SIDE, bounds.y + bounds.height / 2 - SIDE / 2)),
        SIDE,
        SIDE);
  }

  public List<Place> usualPlaces() {
    return places.subList(0, Math.min(places.size(), USUAL_PLACES));
  }

  /** The highest in or beside those bounds, and no less than any frame has. */
  public float heightAt(Rectangle bounds) {
    return Math.max(
        LEAST, Quantiles.of(heights.crop(Region.around(bounds, 1, heights)).values(), 1));
  }
}
