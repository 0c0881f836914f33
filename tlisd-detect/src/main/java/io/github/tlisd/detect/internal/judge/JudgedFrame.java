package io.github.tlisd.detect.internal.judge;

/**
 * The odds of a frame's cells, and what else speaks for an object in it.
 *
 * @param prior the log odds of an object, from all but its own cells
 * @param doubt log odds that speak against calling it empty, and not for an object
 */
public record JudgedFrame(CellOdds odds, RestlessPlaces places, double prior, double doubt) {
  /** The log odds that it gives the next frame. */
  public double carried() {
    return JudgedWindow.carried(odds.anywhere() - places.discount(odds));
  }
}
