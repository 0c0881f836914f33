package io.github.tlisd.core;

/** How the penalty μ moves from one iteration to the next, and when to stop. */
interface Schedule extends AutoCloseable {
  /** The μ for which the multiplier is to be stored at the end of this iteration. */
  double begin(double mu);

  /** Returns the μ of the next iteration. It may move the iterate, unless this one was the last. */
  double end(Iteration iteration, boolean last);

  boolean isDone();

  /** That of the latest iteration, as {@link Decomposition#dualResidual} defines it. */
  double dualResidual();

  @Override
  default void close() {}

  /**
   * The relative dual residual from norms. The multiplier is zero at some optima, and the data then
   * gives the scale.
   */
  static double relative(double dual, double multiplier, double data) {
    return dual == 0 ? 0 : dual / Math.max(multiplier, 1e-6 * data);
  }
}
