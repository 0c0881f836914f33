package io.github.tlisd.core;

import java.util.Arrays;

class L1Test extends RegularizerContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new L1();
  }

  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    return Samples.like(
        v,
        Arrays.stream(Samples.entries(v))
            .map(x -> Math.signum(x) * Math.max(Math.abs(x) - step, 0))
            .toArray());
  }

  @Override
  double conjugate(Tensor y, long seed) {
    return insideUnitBall(Arrays.stream(Samples.entries(y)).map(Math::abs).max().orElseThrow());
  }
}
