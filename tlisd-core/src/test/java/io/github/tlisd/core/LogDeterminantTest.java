package io.github.tlisd.core;

class LogDeterminantTest extends SpectralContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new LogDeterminant(1.3);
  }

  @Override
  double cost(int place, double value) {
    return 1.3 * Math.log(1 + value / 1.3);
  }
}
