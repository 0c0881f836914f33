package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.image.internal.Resizing;
import io.github.tlisd.image.internal.WeightedBlur;
import java.awt.Dimension;
import java.util.Arrays;

/**
 * The pixels and cells at which a view is judged. Their number hardly depends on the working size,
 * so a scene gets the same verdict at any.
 *
 * @param roi at the size of the judge's pixels
 * @param cell the side of a cell in those pixels
 * @param inside for each cell, the share of it that counts
 */
public record Grid(RegionOfInterest roi, int cell, Plane inside, Blurs blurs) {
  /**
   * At half a cell, those for texture and for the pattern of an appearance; and at a cell, that of
   * the wide surroundings.
   */
  record Blurs(WeightedBlur texture, WeightedBlur pattern, WeightedBlur surroundings) {}

  /** 320 × 240, in which an animal of a thousandth of the frame still fills several cells. */
  public static final int USUAL_PIXELS = 76_800;

  /** Frames with a side this long, well over the default size, are also judged on a finer grid. */
  private static final int FINE_FROM = 640;

  /** The side of a cell, except in small pictures. */
  public static final int USUAL_CELL = 4;

  /** Shrinking by less than this would only blur. */
  private static final double LEAST_SHRINKING = 1.35;

  public static Grid of(RegionOfInterest working, int mostPixels) {
    Dimension size = size(working.width(), working.height(), mostPixels);
    RegionOfInterest roi =
        size.width == working.width() && size.height == working.height()
            ? working
            : working.shrunk(size.width, size.height);
    int cell = 2 * roi.width() * roi.height() > 0.9 * USUAL_PIXELS ? USUAL_CELL : USUAL_CELL / 2;
    Plane half = roi.weights().shrunk(cell / 2);
    Plane inside = roi.weights().shrunk(cell);
    return new Grid(
        roi,
        cell,
        inside,
        new Blurs(
            new WeightedBlur(half, 1.6), new WeightedBlur(half, 4), new WeightedBlur(inside, 9)));
  }

  /** About how many pixels the usual grid has, for frames of that many. */
  public static int pixels(int working) {
    return working > LEAST_SHRINKING * USUAL_PIXELS ? USUAL_PIXELS : working;
  }

  /**
   * Whether frames of that size get a finer grid too. A narrow strip may already be judged whole.
   */
  public static boolean hasFiner(int longerSide, int working) {
    return longerSide >= FINE_FROM && pixels(working) < working;
  }

  /** About how many pixels that grid has: half the frame's, and at least twice the usual grid's. */
  public static int finerPixels(int working) {
    return Math.max(working / 2, Math.min(working, 2 * USUAL_PIXELS));
  }

  /** The judge's pixels for frames of that size. */
  public static Dimension size(int width, int height, int mostPixels) {
    double excess = (double) width * height / mostPixels;
    double step = excess > LEAST_SHRINKING ? Math.sqrt(excess) : 1;
    return new Dimension(
        Math.max(1, (int) Math.round(width / step)), Math.max(1, (int) Math.round(height / step)));
  }

  /** A plane of the working size in the judge's pixels: that plane itself, if they are the same. */
  public Plane toPixels(Plane working) {
    return working.width() == roi.width() && working.height() == roi.height()
        ? working
        : Resizing.to(working, roi.width(), roi.height());
  }

  /** The mean of each cell. */
  public Plane pool(Plane pixels) {
    return pixels.shrunk(cell);
  }

  /** Undoes {@link #pool}, bilinearly. */
  public Plane spread(Plane cells) {
    return cells.enlarged(cell, roi.width(), roi.height());
  }

  /** The median over the cells that count. */
  float median(Plane cells) {
    float[] sample = new float[cells.values().length / 7 + 1];
    int count = 0;
    for (int i = 0; i < cells.values().length; i += 7) {
      if (inside.values()[i] > 0.5) {
        sample[count++] = cells.values()[i];
      }
    }
    return Quantiles.median(Arrays.copyOf(sample, count));
  }

  /** Cells less the mean of their wide surroundings. */
  Plane contrast(Plane cells) {
    return blurs.surroundings.without(cells);
  }
}
