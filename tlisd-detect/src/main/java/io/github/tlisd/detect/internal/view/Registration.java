package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The strongest fine detail of a view, by which a knocked camera's frames are put back. */
public final class Registration {
  /** A knock moves the scene by at most this share of the longer side; more is a new view. */
  private static final double REACH = 0.05;

  /** Smaller shifts are left alone, since resampling would blur more than it mends. */
  private static final double LEAST_SHIFT = 0.7;

  private static final int CELLS = 40;
  private static final int MOST_FRAMES = 15;

  /** Detail is clipped here, so that a few bright edges do not outvote the rest. */
  private static final float STRONG = 0.1f;

  private final Plane reference;
  private final int reach;
  private final int[] places;
  private final float[] expected;

  public Registration(Plane reference, RegionOfInterest roi) {
    this.reference = reference;
    int width = roi.width();
    int side = Math.max(width, roi.height());
    reach = (int) Math.ceil(REACH * side);
    int cell = Math.max(2, side / CELLS);
    List<Integer> found = new ArrayList<>();
    for (int top = reach + 1; top + cell < roi.height() - reach; top += cell) {
      for (int left = reach + 1; left + cell < width - reach; left += cell) {
        int best = top * width + left;
        for (int k = 0; k < cell * cell; k++) {
          int at = (top + k / cell) * width + left + k % cell;
          best = Math.abs(reference.values()[at]) > Math.abs(reference.values()[best]) ? at : best;
        }
        if (roi.counts(best)) {
          found.add(best);
        }
      }
    }
    places = found.stream().mapToInt(Integer::intValue).toArray();
    expected = new float[places.length];
    for (int k = 0; k < places.length; k++) {
      expected[k] = clip(reference.values()[places[k]]);
    }
  }

  /** The landmarks of the position that most of the frames have. */
  static Registration of(List<Frame> frames, RegionOfInterest roi) {
    int count = Math.min(MOST_FRAMES, frames.size());
    List<Frame> sample =
        IntStream.range(0, count).mapToObj(k -> frames.get(k * frames.size() / count)).toList();
    List<Plane> details = Parallel.map(count, k -> detail(sample.get(k), roi));
    // A median across two positions would show both, so one typical frame settles which is meant.
    var blend = new Registration(Quantiles.overFrames(details, 0.5, 1), roi);
    var typical =
        new Registration(
            details.stream()
                .max(Comparator.comparingDouble(detail -> blend.match(detail, 0, 0)))
                .orElseThrow(),
            roi);
    List<Plane> agreeing =
        details.stream().filter(detail -> typical.shiftOf(detail).equals(Shift.NONE)).toList();
    return agreeing.size() == count || agreeing.isEmpty()
        ? blend
        : new Registration(Quantiles.overFrames(agreeing, 0.5, 1), roi);
  }

  public Plane reference() {
    return reference;
  }

  public static Plane detail(Frame frame, RegionOfInterest roi) {
    return roi.detail(Colour.logLuma(frame), 2);
  }

  public Shift shiftOf(Plane detail) {
    double still = match(detail, 0, 0);
    boolean peak =
        IntStream.range(0, 9).allMatch(k -> match(detail, k % 3 - 1, k / 3 - 1) <= still);
    if (peak && still > 0.6) {
      return Shift.NONE;
    }
    int bestX = 0;
    int bestY = 0;
    double best = still;
    for (int y = -reach; y <= reach; y++) {
      for (int x = -reach; x <= reach; x++) {
        double match = match(detail, x, y);
        if (match > best) {
          best = match;
          bestX = x;
          bestY = y;
        }
      }
    }
    // A covered or dark frame matches nowhere, and a horizon matches all along itself.
    if (best < 0.5 || best < still + 0.1) {
      return Shift.NONE;
    }
    var shift =
        new Shift(
            bestX + vertex(match(detail, bestX - 1, bestY), best, match(detail, bestX + 1, bestY)),
            bestY + vertex(match(detail, bestX, bestY - 1), best, match(detail, bestX, bestY + 1)));
    return Math.hypot(shift.x(), shift.y()) < LEAST_SHIFT ? Shift.NONE : shift;
  }

  /** The correlation of the landmarks with a frame's detail at that offset. */
  private double match(Plane detail, int x, int y) {
    int offset = y * detail.width() + x;
    float cross = 0;
    float seenPower = 1e-12f;
    float expectedPower = 1e-12f;
    for (int k = 0; k < places.length; k++) {
      float seen = clip(detail.values()[places[k] + offset]);
      cross += seen * expected[k];
      seenPower += seen * seen;
      expectedPower += expected[k] * expected[k];
    }
    return cross / Math.sqrt((double) seenPower * expectedPower);
  }

  /** Where a parabola through three points peaks; nearly whole shifts stay whole, and sharp. */
  private static float vertex(double before, double at, double after) {
    double offset = (before - after) / (2 * (before - 2 * at + after) - 1e-9);
    return Math.abs(offset) < 0.15 ? 0 : (float) Math.max(-0.5, Math.min(0.5, offset));
  }

  private static float clip(float value) {
    return Math.max(-STRONG, Math.min(STRONG, value));
  }
}
