package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.overlay.Overlays;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.io.Serializable;

/**
 * The fine texture of a photo: for each two by two cells, which diagonal is the brighter. Horizons,
 * trunks and shading favour neither, so two places agree about as often as tossed coins do, unless
 * slanted lines run alike in both. Each column is the bits of a long.
 *
 * @param detailed where the diagonals differ by more than noise
 */
public record Grain(long[] detailed, long[] signs) implements Serializable {
  /** An agreement that chance does not reach in the millions of comparisons of a full card. */
  public static final double SURE = 7;

  /** The same for the thousands of patches of two photos. */
  private static final double SURE_PATCH = 6;

  static final int COLUMNS = 96;
  static final int ROWS = 48;
  private static final int PATCH = 16;

  /** Cells by which wind or a hand may have shifted the view. */
  private static final int REACH = 6;

  /** In logarithms. */
  private static final float NOISE = 0.012f;

  public static Grain of(Frame frame) {
    return Workbench.during(() -> of(Colour.logLuma(frame)));
  }

  public static Grain of(Plane logLuma) {
    int banner = (int) (Overlays.MARGIN * logLuma.height());
    Plane scene =
        logLuma.crop(new Rectangle(0, banner, logLuma.width(), logLuma.height() - 2 * banner));
    int width = COLUMNS + 1;
    float[] cells = Resizing.to(scene, width, ROWS + 1).values();
    var grain = new Grain(new long[COLUMNS], new long[COLUMNS]);
    for (int y = 0; y < ROWS; y++) {
      for (int x = 0, i = y * width; x < COLUMNS; x++, i++) {
        float twist = cells[i] + cells[i + width + 1] - cells[i + 1] - cells[i + width];
        grain.detailed[x] |= Math.abs(twist) > NOISE ? 1L << y : 0;
        grain.signs[x] |= twist > 0 ? 1L << y : 0;
      }
    }
    return grain;
  }

  /** By how many standard deviations the two agree more than chance has it. */
  public double agreement(Grain other) {
    return agreement(other, 0, COLUMNS, -1L, 0, 0);
  }

  /** That of the patch which agrees best, as one does beside an animal at the lens. */
  double bestPatch(Grain other) {
    return bestPatch(other, 0, 0);
  }

  /** Whether some part of the scene shows in both, in the same place. */
  public boolean agreesInPlace(Grain other) {
    return bestPatch(other) > SURE_PATCH;
  }

  /** Whether any part of the scene shows in both, even after a knock. */
  public boolean sharesAPatch(Grain other) {
    for (int right = -REACH; right <= REACH; right++) {
      for (int down = -REACH; down <= REACH; down++) {
        if (bestPatch(other, right, down) > SURE_PATCH) {
          return true;
        }
      }
    }
    return false;
  }

  private double bestPatch(Grain other, int right, int down) {
    double best = agreement(other, 0, COLUMNS, -1L, right, down);
    for (int left = 0; left + PATCH <= COLUMNS; left += PATCH / 2) {
      for (int top = 0; top + PATCH <= ROWS; top += PATCH / 2) {
        long rows = ((1L << PATCH) - 1) << top;
        best = Math.max(best, agreement(other, left, left + PATCH, rows, right, down));
      }
    }
    return best;
  }

  /** In those columns and rows, with the other's that lie that far to the right and down. */
  private double agreement(Grain other, int from, int to, long rows, int right, int down) {
    int compared = 0;
    int differing = 0;
    for (int x = Math.max(from, -right); x < Math.min(to, COLUMNS - right); x++) {
      // What leaves at one end comes back among the unused bits.
      long both = rows & detailed[x] & Long.rotateRight(other.detailed[x + right], down);
      compared += Long.bitCount(both);
      differing +=
          Long.bitCount(both & (signs[x] ^ Long.rotateRight(other.signs[x + right], down)));
    }
    return compared == 0 ? 0 : (compared - 2 * differing) / Math.sqrt(compared);
  }
}
