package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.cues.Peaks;
import io.github.tlisd.image.internal.BitMask;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.Comparator;

/**
 * What may be an object of a few pixels, in its aligned frame at the working size.
 *
 * @param shape its pixels, within its bounds
 * @param height of its peak
 * @param rival the height that several peaks reach in the other rows of its frame
 */
public record Speck(Rectangle bounds, BitMask shape, double logOdds, float height, float rival) {
  static final Comparator<Speck> LIKELIEST_FIRST =
      Comparator.comparingDouble(Speck::logOdds).reversed();

  /** On level ground, what lies this many rows off is at another distance, and of no one herd. */
  static final int OTHER_ROWS = 12;

  /** The peaks of other rows that a few animals could account for. */
  private static final int FEW = 4;

  /** The log odds at which a speck counts as half of one, and the unit of its chance. */
  private static final double EVEN = -1;

  private static final double SOFTNESS = 1.5;

  public boolean earnsABox(double sensitivity) {
    return confidence(sensitivity) > Confidence.LEAST;
  }

  /** Its box, where the photo shows it within those bounds. */
  public Box boxIn(Frame photo, Rectangle shown, double sensitivity) {
    return Boxes.box(
        shown, confidence(sensitivity), new Dimension(photo.width(), photo.height()), photo);
  }

  /** With the heights that those peaks give it. */
  Speck among(Peaks peaks) {
    float others =
        peaks.places().stream()
            .filter(place -> Math.abs(place.core().getCenterY() - bounds.getCenterY()) > OTHER_ROWS)
            .skip(FEW)
            .findFirst()
            .map(Peaks.Place::height)
            .orElse(Peaks.LEAST);
    return new Speck(bounds, shape, logOdds, peaks.heightAt(bounds), others);
  }

  /** Of its middle. */
  int x() {
    return bounds.x + bounds.width / 2;
  }

  int y() {
    return bounds.y + bounds.height / 2;
  }

  boolean isNear(Speck other, Dimension reach) {
    return Math.abs(x() - other.x()) <= reach.width && Math.abs(y() - other.y()) <= reach.height;
  }

  boolean sharesRowsWith(Speck other) {
    return Math.abs(y() - other.y()) <= OTHER_ROWS;
  }

  /**
   * That it is something, on a softer scale than the network's, which is too sure of new scenes.
   */
  double chance() {
    return 1 / (1 + Math.exp(-(logOdds - EVEN) / SOFTNESS));
  }

  Speck withLogOdds(double other) {
    return new Speck(bounds, shape, other, height, rival);
  }

  private float confidence(double sensitivity) {
    return Confidence.ofLogOdds(logOdds + Confidence.lean(sensitivity));
  }
}
