package io.github.tlisd.core;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

class MinimaxConcaveTest extends ProxContract {
  private static final double KNEE = 1.37;

  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new MinimaxConcave(KNEE);
  }

  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    DoubleUnaryOperator cost = x -> KNEE / 2 - Math.pow(Math.max(0, KNEE - x), 2) / (2 * KNEE);
    return Samples.like(
        v, Arrays.stream(Samples.entries(v)).map(x -> ScalarProx.of(cost, x, step)).toArray());
  }
}
