package io.github.tlisd.core;

class PartialSumNuclearNormTest extends SpectralContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new PartialSumNuclearNorm(2);
  }

  @Override
  double cost(int place, double value) {
    return place < 2 ? 0 : value;
  }
}
