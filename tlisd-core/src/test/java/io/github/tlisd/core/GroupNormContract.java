package io.github.tlisd.core;

import java.util.Arrays;

/** The twin and dual of any sum of l2 norms over disjoint groups. */
abstract class GroupNormContract extends RegularizerContract {
  abstract int groupOf(Tensor v, int entry);

  private double[] norms(Tensor v) {
    double[] values = Samples.entries(v);
    double[] norms = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      norms[groupOf(v, i)] = Math.hypot(norms[groupOf(v, i)], values[i]);
    }
    return norms;
  }

  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    double[] values = Samples.entries(v);
    double[] norms = norms(v);
    Arrays.setAll(values, i -> values[i] * Math.max(1 - step / norms[groupOf(v, i)], 0));
    return Samples.like(v, values);
  }

  @Override
  double conjugate(Tensor y, long seed) {
    return insideUnitBall(Arrays.stream(norms(y)).max().orElseThrow());
  }
}
