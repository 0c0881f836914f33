package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.detect.internal.cues.Residual;

/**
 * A frame against its background, and the odds of its cells.
 *
 * @param prior the log odds of an object, from all but its own cells
 * @param doubt log odds that speak against calling it empty, and not for an object
 */
public record JudgedFrame(
    Residual residual, CellOdds odds, RestlessPlaces places, double prior, double doubt) {
  /** The log odds that it gives the next frame. */
  public double carried() {
    return JudgedWindow.carried(odds.anywhere() - places.discount(odds));
  }
}
