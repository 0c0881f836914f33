package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds what the camera burns into its frames: bars, logos, and lines of text. */
public final class Overlays {
  /** Overlays sit within this share of the height from the top or the bottom. */
  static final double MARGIN = 0.15;

  private static final int MOST_FRAMES = 16;

  /** Grey levels within which compression leaves a flat or unchanged area. */
  private static final int SAME = 8;

  /** Grey levels between writing and what it is written on. */
  private static final int INK_CONTRAST = 70;

  private final int width;
  private final int height;
  private final int margin;

  /** For the sampled frames, the rows of one margin, starting from the frame's edge. */
  private final List<Plane> strips;

  private Overlays(List<Frame> frames, boolean bottom) {
    width = frames.get(0).width();
    height = frames.get(0).height();
    margin = Math.max(1, (int) (MARGIN * height));
    int count = Math.min(MOST_FRAMES, frames.size());
    strips =
        IntStream.range(0, count)
            .mapToObj(
                k -> {
                  int[] rgb = Contents.rgb(frames.get(k * frames.size() / count));
                  var strip = new Plane(width, margin);
                  for (int y = 0; y < margin; y++) {
                    for (int x = 0; x < width; x++) {
                      strip.values()[y * width + x] =
                          Pixels.luma(rgb[(bottom ? height - 1 - y : y) * width + x]);
                    }
                  }
                  return strip;
                })
            .toList();
  }

  public static BitMask find(List<Frame> frames) {
    var found = new BitMask(frames.get(0).width(), frames.get(0).height());
    Parallel.forEach(
        2,
        side -> {
          var overlays = new Overlays(frames, side == 1);
          int bar = Math.min(overlays.margin, overlays.barRows());
          BitMask strip =
              overlays.logos(bar).or(overlays.text(bar, false)).or(overlays.text(bar, true));
          Arrays.fill(strip.bits(), 0, bar * found.width(), true);
          for (int y = 0; y < strip.height(); y++) {
            System.arraycopy(
                strip.bits(),
                y * found.width(),
                found.bits(),
                (side == 1 ? found.height() - 1 - y : y) * found.width(),
                found.width());
          }
        });
    return found;
  }

  /** A bar keeps one level in every frame, all the way across, between the letters on it. */
  private int barRows() {
    Plane usual = Quantiles.overFrames(strips, 0.5, 1);
    float level =
        Quantiles.median(Arrays.copyOf(usual.values(), Math.min(margin, height / 50 + 1) * width));
    // Some cameras leave a thin line of the scene beyond their bar.
    int thin = Math.min(margin - 1, height / 150 + 1);
    int rows = flatShare(thin, level) >= 0.35 ? thin : 0;
    int lastWritten = -1;
    while (rows < margin && flatShare(rows, level) >= 0.35) {
      int row = rows++;
      boolean written =
          IntStream.range(0, width)
                  .filter(x -> Math.abs(usual.values()[row * width + x] - level) > INK_CONTRAST)
                  .count()
              > width / 50;
      lastWritten = written && (lastWritten < 0 || lastWritten >= row - 2) ? row : lastWritten;
    }
    // A plain wall or sky is flat too, but is neither written on nor black.
    if (lastWritten < 0) {
      return rows > 0 && rows < margin && level <= SAME ? rows + 1 : 0;
    }
    boolean blackOrWhite = level <= 3 * SAME || level >= 255 - SAME;
    boolean ends = rows < margin && flatShare(rows, level) < 0.2 && rows <= 2 * lastWritten + 3;
    // Where a black bar runs into the night, it ends just after its text.
    return ends ? rows + 1 : blackOrWhite && lastWritten < margin / 2 ? lastWritten + 3 : 0;
  }

  /** The share of a row that is at that level, in nearly every frame. */
  private double flatShare(int row, float level) {
    float[] shares = new float[strips.size()];
    for (int k = 0; k < shares.length; k++) {
      for (int x = 0; x < width; x++) {
        shares[k] +=
            Math.abs(strips.get(k).values()[row * width + x] - level) <= SAME ? 1f / width : 0;
      }
    }
    return Quantiles.of(shares, 0.1);
  }

  /** A logo has detail, yet stays the same while the light on the scene around it changes. */
  private BitMask logos(int bar) {
    Plane range =
        Quantiles.overFrames(strips, 0.9, 1).addInPlace(-1, Quantiles.overFrames(strips, 0.1, 1));
    var logos = new BitMask(width, margin);
    if (Quantiles.median(Arrays.copyOfRange(range.values(), bar * width, margin * width))
        < 3 * SAME) {
      return logos;
    }
    BitMask frozen = BitMask.above(range.blank().addInPlace(SAME), range);
    Arrays.fill(frozen.bits(), 0, bar * width, false);
    Plane edges = Quantiles.overFrames(strips, 0.5, 1).gradient();
    for (Region region : frozen.regions(true)) {
      if (region.area() >= 12 && region.bounds().width < width / 4 && region.mean(edges) > SAME) {
        region.paintInto(logos);
      }
    }
    return logos.grow(2);
  }

  /**
   * Text on the scene is a low, wide line of thin bright or dark strokes, some of which come and
   * go.
   */
  private BitMask text(int bar, boolean dark) {
    var shares = new Plane(width, margin);
    int stroke = Math.max(2, height / 120);
    for (Plane strip : strips) {
      shares.addInPlace(
          1f / strips.size(), (dark ? darkInk(strip, stroke) : brightInk(strip, stroke)).toPlane());
    }
    Arrays.fill(shares.values(), 0, bar * width, 0);
    BitMask steady = BitMask.above(shares, 0.9f);
    BitMask ever = BitMask.above(shares, 0.1f);
    var lines = new BitMask(width, margin);
    int gap = Math.max(4, width / 25);
    for (Region line : joinAcross(ever, gap).regions(true)) {
      Rectangle bounds = line.bounds();
      boolean shaped =
          bounds.height >= 4
              && bounds.height <= 0.08 * height
              && bounds.width >= 4 * bounds.height
              && bounds.getMaxY() < margin;
      if (shaped
          && steady.crop(bounds).regions(true).size() >= 4
          && ever.crop(bounds).and(steady.crop(bounds).grow(1).not()).regions(true).size() >= 1) {
        Rectangle padded = Region.around(bounds, 3, shares);
        for (int y = padded.y; y < padded.y + padded.height; y++) {
          Arrays.fill(
              lines.bits(),
              y * width + Math.max(0, padded.x - bounds.height),
              y * width + Math.min(width, padded.x + padded.width + bounds.height),
              true);
        }
      }
    }
    return lines;
  }

  private static BitMask brightInk(Plane strip, int stroke) {
    Plane surface = strip.times(-1).dilate(stroke).multiplyInPlace(-1).dilate(stroke);
    return BitMask.above(strip, surface.addInPlace(INK_CONTRAST).maxInPlace(190));
  }

  /** By ratio, since black shows even on dim ground. */
  private static BitMask darkInk(Plane strip, int stroke) {
    Plane surface = strip.dilate(stroke).multiplyInPlace(-1).dilate(stroke).multiplyInPlace(-0.5f);
    return BitMask.above(surface.addInPlace(-SAME), strip)
        .and(BitMask.above(strip, INK_CONTRAST).not());
  }

  private BitMask joinAcross(BitMask shape, int gap) {
    boolean[] bits = shape.bits().clone();
    for (int y = 0; y < margin; y++) {
      int last = -gap - 1;
      for (int x = 0; x < width; x++) {
        if (shape.bits()[y * width + x]) {
          Arrays.fill(bits, y * width + (x - last <= gap ? last : x), y * width + x, true);
          last = x;
        }
      }
    }
    return new BitMask(bits, width, margin);
  }
}
