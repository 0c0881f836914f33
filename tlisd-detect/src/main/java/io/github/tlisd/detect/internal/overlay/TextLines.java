package io.github.tlisd.detect.internal.overlay;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** Text on the scene is a low, wide line of thin strokes, some of which come and go. */
final class TextLines {
  /** Fewer pixels than this make no letter, and part no words. */
  private static final int LEAST_LETTER = 4;

  /** A line higher than this share of the frame is a fence or a branch. */
  private static final double HIGHEST_LINE = 0.08;

  /** A date has at least this many steady letters, and is as many times wider than high. */
  private static final int LEAST_LETTERS = 4;

  /** A stroke reaches up to the height over this from its middle; wider things are scene. */
  private static final int WIDEST_STROKE = 120;

  /** And at least this many pixels, since shrinking smears it. */
  private static final int LEAST_STROKE = 2;

  /** The words of one line lie up to the width over this apart. */
  private static final int WIDEST_SPACE = 25;

  /** Pixels around a line that its outline and the ringing of compression take. */
  private static final int PADDING = 3;

  /** White ink is above this level even where shrinking has thinned it. */
  private static final int WHITE_INK = 190;

  /**
   * Black ink has under this share of its ground's level: a ratio, as it shows on dim ground too.
   */
  private static final float BLACK_INK = 0.5f;

  private TextLines() {}

  /** Bright and dark ones beyond the rows of the bar, in frames of that height. */
  static BitMask find(List<Plane> strips, int bar, int height) {
    int stroke = Math.max(LEAST_STROKE, height / WIDEST_STROKE);
    return lines(Workbench.map(strips.size(), k -> brightInk(strips.get(k), stroke)), bar, height)
        .or(lines(Workbench.map(strips.size(), k -> darkInk(strips.get(k), stroke)), bar, height));
  }

  private static BitMask lines(List<BitMask> inks, int bar, int height) {
    int width = inks.get(0).width();
    var shares = new Plane(width, inks.get(0).height());
    inks.forEach(ink -> shares.addInPlace(1f / inks.size(), ink.toPlane()));
    Arrays.fill(shares.values(), 0, bar * width, 0);
    BitMask steady = BitMask.above(shares, (float) (1 - Overlays.RARELY));
    BitMask ever = BitMask.above(shares, (float) Overlays.RARELY);
    Mask lines = Mask.empty(width, shares.height());
    for (Region line :
        joinAcross(ever, Math.max(LEAST_LETTER, width / WIDEST_SPACE)).regions(true)) {
      Rectangle bounds = line.bounds();
      if (bounds.height >= LEAST_LETTER
          && bounds.height <= HIGHEST_LINE * height
          && bounds.width >= LEAST_LETTERS * bounds.height
          && bounds.getMaxY() < shares.height()
          && steady.crop(bounds).regions(true).size() >= LEAST_LETTERS
          && !ever.crop(bounds).and(steady.crop(bounds).grow(1).not()).isEmpty()) {
        // With room for one more letter at each end, as when 9:59 becomes 10:00.
        Rectangle padded = Region.around(bounds, PADDING, shares);
        padded.grow(bounds.height, 0);
        lines = lines.withRectangle(padded.x, padded.y, padded.width, padded.height);
      }
    }
    return BitMask.of(lines);
  }

  private static BitMask brightInk(Plane strip, int stroke) {
    Plane ground = strip.times(-1).dilate(stroke).multiplyInPlace(-1).dilate(stroke);
    return BitMask.above(strip, ground.addInPlace(Overlays.INK_CONTRAST).maxInPlace(WHITE_INK));
  }

  private static BitMask darkInk(Plane strip, int stroke) {
    Plane ground = strip.dilate(stroke).multiplyInPlace(-1).dilate(stroke).multiplyInPlace(-1);
    return BitMask.above(ground.multiplyInPlace(BLACK_INK).addInPlace(-Overlays.SAME), strip)
        .and(BitMask.above(strip, Overlays.INK_CONTRAST).not());
  }

  private static BitMask joinAcross(BitMask shape, int gap) {
    boolean[] bits = shape.bits().clone();
    int width = shape.width();
    for (int y = 0; y < shape.height(); y++) {
      int last = -gap - 1;
      for (int x = 0; x < width; x++) {
        if (shape.bits()[y * width + x]) {
          Arrays.fill(bits, y * width + (x - last <= gap ? last : x), y * width + x, true);
          last = x;
        }
      }
    }
    return new BitMask(bits, width, shape.height());
  }
}
