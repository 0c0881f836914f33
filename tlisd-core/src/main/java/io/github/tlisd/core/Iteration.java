package io.github.tlisd.core;

import java.util.Locale;

/**
 * The state of the solver after one iteration.
 *
 * @param number counted from 1
 * @param residual ‖D - L - S - C‖ / ‖D‖
 * @param rank the tubal rank of L
 * @param mu the penalty that this iteration used
 */
public record Iteration(int number, double residual, int rank, double mu) {
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "iteration %d: residual %.2e, rank %d, mu %.2e", number, residual, rank, mu);
  }
}
