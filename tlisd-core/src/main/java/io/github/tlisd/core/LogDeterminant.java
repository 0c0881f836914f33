package io.github.tlisd.core;

import io.github.tlisd.core.internal.Require;

/**
 * The log-determinant surrogate of rank, after Fazel, Hindi and Boyd (2003): each singular value σ
 * of a Fourier slice costs knee × log(1 + σ / knee). It is not convex, but its prox is exact.
 *
 * @param knee values well below it cost what they do in the nuclear norm, and larger ones ever less
 */
public record LogDeterminant(double knee) implements Regularizer {
  /** The surrogate with that knee. */
  public LogDeterminant {
    Require.positive("knee", knee);
  }

  @Override
  public double value(Tensor x) {
    return Spectrum.penalty(x, (place, value) -> cost(value));
  }

  @Override
  public void prox(Tensor v, double step) {
    Require.step(step);
    Spectrum.shrink(
        v,
        (place, value) -> {
          // The larger stationary point, if there is one and it beats zero.
          double root =
              (value - knee + Math.sqrt((value + knee) * (value + knee) - 4 * step * knee)) / 2;
          return root > 0 && step * cost(root) + root * root / 2 < root * value ? root : 0;
        });
  }

  private double cost(double value) {
    return knee * Math.log1p(value / knee);
  }
}
