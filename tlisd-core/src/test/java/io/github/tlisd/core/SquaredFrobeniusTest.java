package io.github.tlisd.core;

import java.util.Arrays;

class SquaredFrobeniusTest extends RegularizerContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new SquaredFrobenius();
  }

  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    return Samples.like(
        v,
        Arrays.stream(Samples.entries(v)).map(x -> ScalarProx.of(y -> y * y, x, step)).toArray());
  }

  @Override
  double conjugate(Tensor y, long seed) {
    return Samples.dot(y, y) / 4;
  }
}
