package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KSupportNormTest extends RegularizerContract {
  private static int support(Tensor v, long seed) {
    int size = v.n1() * v.n2();
    return new int[] {1, size, v.n1(), 1 + size / 2}[Math.floorMod(seed, 4)];
  }

  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new KSupportNorm(support(v, seed));
  }

  /** Bisects for the weights θ in [0, 1] that sum to k; then x = θ v / (θ + γ). */
  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    double[] values = Samples.entries(v);
    double gamma = 2 * step;
    int size = v.n1() * v.n2();
    for (int start = 0; start < values.length; start += size) {
      double low = 1e-30;
      double high = 1e30;
      for (int i = 0; i < 80; i++) {
        double scale = Math.sqrt(low * high);
        if (Arrays.stream(values, start, start + size).map(x -> theta(x, scale, gamma)).sum()
            < support(v, seed)) {
          low = scale;
        } else {
          high = scale;
        }
      }
      for (int i = start; i < start + size; i++) {
        values[i] *= theta(values[i], high, gamma) / (theta(values[i], high, gamma) + gamma);
      }
    }
    return Samples.like(v, values);
  }

  private static double theta(double x, double scale, double gamma) {
    return Math.min(Math.max(scale * Math.abs(x) - gamma, 0), 1);
  }

  /** The dual norm is the l2 norm of the k largest entries, and (‖·‖²)* = ‖·‖⁎² / 4. */
  @Override
  double conjugate(Tensor y, long seed) {
    double[] values = Samples.entries(y);
    int size = y.n1() * y.n2();
    return IntStream.range(0, y.n3())
            .mapToDouble(
                p ->
                    Arrays.stream(values, p * size, (p + 1) * size)
                        .map(x -> x * x)
                        .sorted()
                        .skip(size - support(y, seed))
                        .sum())
            .sum()
        / 4;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-2, 30})
  void isExactOnSlicesLargerThanItsSample(double step) {
    Tensor v = Samples.gaussian(5, 3001, 12, 2);
    v.replaceAll(x -> x * x * x);
    assertThat(Samples.distance(Samples.prox(new KSupportNorm(), v, step), slowProx(v, step, 2)))
        .isLessThan(1e-9);
  }

  @Test
  void sliceWeightsScaleTheStep() {
    Tensor v = Samples.gaussian(6, 9, 4, 2);
    Tensor weighted = Samples.prox(new KSupportNorm().withSliceWeights(1, 3), v, 0.2);
    assertThat(weighted.column(1, 0))
        .containsExactly(Samples.prox(new KSupportNorm(), v, 0.2).column(1, 0), within(1e-6f));
    assertThat(weighted.column(1, 1))
        .containsExactly(Samples.prox(new KSupportNorm(), v, 0.6).column(1, 1), within(1e-6f));
    assertThatThrownBy(() -> new KSupportNorm().withSliceWeights(1).prox(v, 1))
        .hasMessageContaining("1 slice weights for 2");
  }
}
