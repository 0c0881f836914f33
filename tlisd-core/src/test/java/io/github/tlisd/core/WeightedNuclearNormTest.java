package io.github.tlisd.core;

class WeightedNuclearNormTest extends SpectralContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new WeightedNuclearNorm(0.2, 0.7, 1.5);
  }

  @Override
  double cost(int place, double value) {
    return (place == 0 ? 0.2 : place == 1 ? 0.7 : 1.5) * value;
  }
}
