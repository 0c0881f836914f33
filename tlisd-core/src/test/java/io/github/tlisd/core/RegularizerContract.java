package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.nd4j.linalg.api.buffer.DataType;

/** What every regularizer must satisfy. Each supplies a slow twin and its convex conjugate. */
abstract class RegularizerContract {
  abstract Regularizer regularizer(Tensor v, long seed);

  abstract Tensor slowProx(Tensor v, double step, long seed);

  /** f*(y), written without the class under test; for a norm, 0 inside the dual ball. */
  abstract double conjugate(Tensor y, long seed);

  static double insideUnitBall(double dualNorm) {
    return dualNorm <= 1 + 1e-8 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Property(seed = "1")
  void proxMatchesItsSlowTwin(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 4) double step) {
    Tensor v = Samples.awkward(seed);
    Tensor expected = slowProx(v, step, seed);
    assertThat(Samples.distance(Samples.prox(regularizer(v, seed), v, step), expected))
        .isLessThan(1e-8);
    assertThat(
            Samples.distance(
                Samples.prox(regularizer(v, seed), v.copyAs(DataType.FLOAT), step), expected))
        .isLessThan(1e-3);
  }

  @Property(seed = "2")
  void proxClosesTheFenchelYoungGap(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 4) double step) {
    Tensor v = Samples.awkward(seed);
    Regularizer f = regularizer(v, seed);
    Tensor x = Samples.prox(f, v, step);
    Tensor y = Samples.plus(v, -1, x);
    y.replaceAll(value -> value / step);
    assertThat(f.value(x) + conjugate(y, seed))
        .isCloseTo(Samples.dot(x, y), within(1e-6 * (1 + f.value(x))));
  }

  @Property(seed = "3", tries = 20)
  void zeroStaysZeroAndAZeroStepChangesNothing(@ForAll long seed) {
    Tensor v = Samples.awkward(seed);
    Tensor zero = Tensor.zeros(DataType.DOUBLE, v.n1(), v.n2(), v.n3());
    assertThat(Samples.entries(Samples.prox(regularizer(v, seed), zero, 0.5)))
        .containsOnly(new double[] {0}, within(0.0));
    assertThat(Samples.distance(Samples.prox(regularizer(v, seed), v, 0), v)).isLessThan(1e-10);
    assertThatThrownBy(() -> regularizer(v, seed).prox(v, -1)).hasMessageContaining("step");
  }
}
