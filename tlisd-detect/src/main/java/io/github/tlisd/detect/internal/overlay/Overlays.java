package io.github.tlisd.detect.internal.overlay;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds the overlays of a window. Levels in this package are grey levels, from 0 to 255. */
public final class Overlays {
  /** Overlays sit within this share of the height from the top or the bottom. */
  public static final double MARGIN = 0.15;

  /** Levels within which compression leaves a flat or unchanged area. */
  static final int SAME = 8;

  /** Levels between writing and what it is written on. */
  static final int INK_CONTRAST = 70;

  /** The share of frames in which an animal or a flare may hide an overlay. */
  static final double RARELY = 0.1;

  /** Enough frames for that share to be more than one. */
  private static final int MOST_FRAMES = 16;

  private Overlays() {}

  public static BitMask find(List<Frame> frames) {
    int width = frames.get(0).width();
    int height = frames.get(0).height();
    int count = Math.min(MOST_FRAMES, frames.size());
    // Each margin is read from the frame's edge inwards.
    int rows = Math.max(1, (int) (MARGIN * height));
    var found = new BitMask(width, height);
    Parallel.forEach(
        2,
        side -> {
          IntUnaryOperator row = y -> side == 0 ? y : height - 1 - y;
          List<Plane> strips =
              IntStream.range(0, count)
                  .mapToObj(k -> Colour.luma(frames.get(k * frames.size() / count), rows, row))
                  .toList();
          Plane usual = Quantiles.overFrames(strips, 0.5);
          int bar = Math.min(usual.height(), Bars.rows(strips, usual, height));
          BitMask own = Logos.find(strips, usual, bar).or(TextLines.find(strips, bar, height));
          Arrays.fill(own.bits(), 0, bar * width, true);
          for (int y = 0; y < own.height(); y++) {
            System.arraycopy(own.bits(), y * width, found.bits(), row.applyAsInt(y) * width, width);
          }
        });
    return found;
  }
}
