package io.github.tlisd.core;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The prox of any even, rising cost of one number, by search. */
final class ScalarProx {
  private static final int GRID = 400;

  private ScalarProx() {}

  static double of(DoubleUnaryOperator cost, double value, double step) {
    double size = Math.abs(value);
    DoubleUnaryOperator total = x -> step * cost.applyAsDouble(x) + (x - size) * (x - size) / 2;
    double best =
        IntStream.rangeClosed(0, GRID)
            .mapToObj(k -> size * k / GRID)
            .min(Comparator.comparingDouble(total::applyAsDouble))
            .orElseThrow();
    double low = Math.max(0, best - size / GRID);
    double high = Math.min(size, best + size / GRID);
    // By the slope, since the cost itself is too flat at its least to place it exactly.
    for (int k = 0; k < 60; k++) {
      double middle = (low + high) / 2;
      double h = 1e-5;
      if (4 * total.applyAsDouble(middle + h)
              - 3 * total.applyAsDouble(middle)
              - total.applyAsDouble(middle + 2 * h)
          > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Math.copySign(low, value);
  }
}
