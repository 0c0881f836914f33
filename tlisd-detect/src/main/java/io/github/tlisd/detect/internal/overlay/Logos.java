package io.github.tlisd.detect.internal.overlay;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.util.Arrays;
import java.util.List;

/** A logo has detail, yet stays the same while the light on the scene around it changes. */
final class Logos {
  /** Where the scene varies by fewer levels than this, all of it would pass for a logo. */
  private static final int LEAST_CHANGE = 3 * Overlays.SAME;

  /** Fewer pixels than this stay the same by chance. */
  private static final int LEAST_AREA = 12;

  /** What stays the same across this share of the width is sky or shade. */
  private static final double WIDEST = 0.25;

  /** Pixels into which shrinking and compression smear its rim. */
  private static final int HALO = 2;

  private Logos() {}

  /** Those beyond the rows of the bar. */
  static BitMask find(List<Plane> strips, Plane usual, int bar) {
    int width = usual.width();
    List<Plane> ends = Quantiles.overFrames(strips, Overlays.RARELY, 1 - Overlays.RARELY);
    Plane range = ends.get(1).minus(ends.get(0));
    var logos = new BitMask(width, usual.height());
    if (Quantiles.median(Arrays.copyOfRange(range.values(), bar * width, range.values().length))
        < LEAST_CHANGE) {
      return logos;
    }
    BitMask frozen = BitMask.above(range.blank().addInPlace(Overlays.SAME), range);
    Arrays.fill(frozen.bits(), 0, bar * width, false);
    Plane edges = usual.gradient();
    for (Region region : frozen.regions(true)) {
      if (region.area() >= LEAST_AREA
          && region.bounds().width < (int) (WIDEST * width)
          && region.mean(edges) > Overlays.SAME) {
        region.paintInto(logos);
      }
    }
    return logos.grow(HALO);
  }
}
