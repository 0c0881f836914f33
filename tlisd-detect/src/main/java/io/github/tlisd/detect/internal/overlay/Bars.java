package io.github.tlisd.detect.internal.overlay;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A bar keeps one level in every frame, all the way across, between the letters on it. */
final class Bars {
  /** No bar is thinner than the height over this, so those rows give its level. */
  private static final int THINNEST_BAR = 50;

  /** Some cameras leave a line of the scene beyond their bar, up to the height over this. */
  private static final int THICKEST_SLIVER = 150;

  /** The share of a row that even dense writing leaves at the bar's level. */
  private static final double FLAT = 0.35;

  /** A row with less than this at that level is plainly scene. */
  private static final double SCENE = 0.2;

  /** A written row has more ink than the width over this; less is a speck or a seam. */
  private static final int LEAST_INK = 50;

  /** Rows that part writing from the end of its bar, and that no line of letters skips. */
  private static final int LEADING = 3;

  /** Cameras draw black bars up to this level, as video's black is not 0. */
  private static final int BLACK = 3 * Overlays.SAME;

  private static final int WHITE = 255 - Overlays.SAME;

  private Bars() {}

  /** The rows of the bar in frames of that height, with the one that it bleeds into; or 0. */
  static int rows(List<Plane> strips, Plane usual, int height) {
    int width = usual.width();
    int margin = usual.height();
    float level =
        Quantiles.median(
            Arrays.copyOf(usual.values(), Math.min(margin, height / THINNEST_BAR + 1) * width));
    int sliver = Math.min(margin - 1, height / THICKEST_SLIVER + 1);
    int rows = flatShare(strips, sliver, level) >= FLAT ? sliver : 0;
    int lastWritten = -1;
    while (rows < margin && flatShare(strips, rows, level) >= FLAT) {
      int row = rows++;
      boolean written =
          IntStream.range(0, width)
                  .filter(
                      x ->
                          Math.abs(usual.values()[row * width + x] - level) > Overlays.INK_CONTRAST)
                  .count()
              > width / LEAST_INK;
      lastWritten = written && (lastWritten < 0 || row - lastWritten < LEADING) ? row : lastWritten;
    }
    // A plain wall or sky is flat too, but is neither written on nor black.
    if (lastWritten < 0) {
      return rows > 0 && rows < margin && level <= Overlays.SAME ? rows + 1 : 0;
    }
    // Writing sits in the middle of its bar, so it reaches at least half way.
    if (rows < margin
        && flatShare(strips, rows, level) < SCENE
        && rows <= 2 * lastWritten + LEADING) {
      return rows + 1;
    }
    // Where a black bar runs into the night, it ends just after its text.
    return (level <= BLACK || level >= WHITE) && lastWritten < margin / 2
        ? lastWritten + LEADING
        : 0;
  }

  /** The share of a row that is at that level, in nearly every frame. */
  private static double flatShare(List<Plane> strips, int row, float level) {
    int width = strips.get(0).width();
    float[] shares = new float[strips.size()];
    for (int k = 0; k < shares.length; k++) {
      for (int x = 0; x < width; x++) {
        shares[k] +=
            Math.abs(strips.get(k).values()[row * width + x] - level) <= Overlays.SAME
                ? 1f / width
                : 0;
      }
    }
    return Quantiles.of(shares, Overlays.RARELY);
  }
}
