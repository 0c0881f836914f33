package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;

/** The scale of confidences, which is the same on every camera. */
final class Confidence {
  /** Boxes are kept down to this. */
  static final float LEAST = 0.1f;

  /**
   * A photo with this much, at some three quarters of the odds of the usual cut, is not called
   * empty: a lost animal is worse than a look at an empty photo.
   */
  static final float DOUBTFUL = 0.18f;

  /** The log odds at the usual cut. */
  private static final double CUT = 0.3;

  /** The judge's log odds run to about 12, which this many to a unit spreads over the range. */
  private static final double SPREAD = 2.5;

  /** Log odds that still show in a confidence of three digits. */
  private static final double JUST_SHORT = 0.05;

  private Confidence() {}

  /** Log odds raised by what is a reason for doubt, and so never makes an object. */
  static double doubted(double logOdds, double doubt) {
    return Math.max(logOdds, Math.min(logOdds + doubt, CUT - JUST_SHORT));
  }

  /** The log odds that multiply the odds of a confidence by that sensitivity. */
  static double lean(double sensitivity) {
    return SPREAD * Math.log(sensitivity);
  }

  static float ofLogOdds(double logOdds) {
    return ofStrength(Math.exp(Math.min(100, (logOdds - CUT) / SPREAD)));
  }

  /** For a strength that is 1 at the usual cut. */
  static float ofStrength(double strength) {
    return (float) (1 - 1 / (1 + strength * Box.USUAL_CUT / (1 - Box.USUAL_CUT)));
  }
}
