package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.Supplier;

/** Draws each candidate of a frame, pixel by pixel, at the working size. */
final class Outlines {
  /** Cells around a candidate that show the scene beside it. */
  private static final int MARGIN = 3;

  /** Where no pixel is likely to be object, those within this of the best log odds are drawn. */
  private static final float NEAR_BEST = 1.5f;

  /** Log odds beyond this would move an outline when they are enlarged. */
  private static final float SURE = 4;

  /** The network is fitted on outlines, and leaves holes in a body of more pixels than this. */
  private static final double LARGE = 2500;

  /** So its pixels gain these log odds for each factor of e, up to {@link #MOST_LEAN}. */
  private static final double LEAN = 0.6;

  private static final double MOST_LEAN = 1.2;

  /** A loose piece of fewer pixels is a crumb, unless the candidate has no larger one. */
  private static final int CRUMB = 24;

  private Outlines() {}

  /** Raises the confidences of the objects' pixels. Most frames have none, and are not read. */
  static void drawInto(
      Plane confidences,
      Network pixels,
      JudgedFrame judged,
      Supplier<Residual> residual,
      double sensitivity) {
    List<Candidate> candidates =
        Candidate.in(judged, sensitivity).stream()
            .filter(candidate -> Confidence.ofLogOdds(candidate.logOdds()) > Confidence.LEAST)
            .toList();
    if (candidates.isEmpty()) {
      return;
    }
    Residual frame = residual.get();
    // No two areas have one size, so there is nothing to lend.
    Workbench.suspendedFor(
        () ->
            candidates.forEach(
                candidate -> drawInto(confidences, pixels, candidate, judged.odds(), frame)));
  }

  private static void drawInto(
      Plane confidences, Network pixels, Candidate candidate, CellOdds odds, Residual frame) {
    Rectangle cells = Region.around(candidate.cells().bounds(), MARGIN, odds.cover());
    int cell = frame.grid().cell();
    Rectangle area =
        new Rectangle(cells.x * cell, cells.y * cell, cells.width * cell, cells.height * cell)
            .intersection(new Rectangle(frame.luma().width(), frame.luma().height()));
    Plane cover = odds.cover().crop(cells).enlarged(cell, area.width, area.height);
    Plane drawn = pixels.apply(PixelCues.of(frame.crop(area), cover)).get(0);
    Plane own =
        candidate
            .cells()
            .paintInto(new BitMask(cells.width, cells.height), cells)
            .grow(1)
            .toPlane()
            .enlarged(cell, area.width, area.height)
            .multiplyInPlace(frame.grid().roi().weights().crop(area));
    float confidence = Confidence.ofLogOdds(candidate.logOdds());
    paintInto(confidences, withoutCrumbs(within(drawn, own)), area, frame.luma(), confidence);
  }

  /** The log odds inside the candidate's own cells, raised until some are positive. */
  private static Plane within(Plane logOdds, Plane own) {
    float[] values = logOdds.values();
    float best = -Float.MAX_VALUE;
    for (int i = 0; i < values.length; i++) {
      best = own.values()[i] > 0.5 ? Math.max(best, values[i]) : best;
    }
    double size = Math.log(Math.max(1, own.mean() * values.length / LARGE));
    float lean = (float) Math.min(MOST_LEAN, LEAN * size);
    float raise = Math.max(lean, NEAR_BEST - best);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          own.values()[i] > 0.5 ? Math.max(-SURE, Math.min(SURE, values[i] + raise)) : -SURE;
    }
    return logOdds;
  }

  private static Plane withoutCrumbs(Plane logOdds) {
    List<Region> pieces = BitMask.above(logOdds, 0).regions(true);
    int least = Math.min(CRUMB, pieces.stream().mapToInt(Region::area).max().orElse(0));
    pieces.stream()
        .filter(piece -> piece.area() < least)
        .forEach(piece -> piece.paintInto(logOdds, new Rectangle(), -SURE));
    return logOdds;
  }

  private static void paintInto(
      Plane confidences, Plane logOdds, Rectangle area, Plane frame, float confidence) {
    float across = (float) frame.width() / confidences.width();
    float down = (float) frame.height() / confidences.height();
    int right = Math.min(confidences.width(), Math.round((area.x + area.width) / across));
    int bottom = Math.min(confidences.height(), Math.round((area.y + area.height) / down));
    for (int y = Math.round(area.y / down); y < bottom; y++) {
      for (int x = Math.round(area.x / across); x < right; x++) {
        if (logOdds.at((x + 0.5f) * across - 0.5f - area.x, (y + 0.5f) * down - 0.5f - area.y)
            > 0) {
          int at = y * confidences.width() + x;
          confidences.values()[at] = Math.max(confidences.values()[at], confidence);
        }
      }
    }
  }
}
