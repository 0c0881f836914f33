package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.nd4j.linalg.api.buffer.DataType;

/** What every regularizer must satisfy, convex or not. Each supplies a slow twin. */
abstract class ProxContract {
  abstract Regularizer regularizer(Tensor v, long seed);

  abstract Tensor slowProx(Tensor v, double step, long seed);

  /** These have ties, at which a prox that is not convex may have several answers. */
  Tensor sample(long seed) {
    return Samples.awkward(seed);
  }

  @Property(seed = "1")
  void proxMatchesItsSlowTwin(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 4) double step) {
    Tensor v = sample(seed);
    Tensor expected = slowProx(v, step, seed);
    assertThat(Samples.distance(Samples.prox(regularizer(v, seed), v, step), expected))
        .isLessThan(1e-8);
    assertThat(
            Samples.distance(
                Samples.prox(regularizer(v, seed), v.copyAs(DataType.FLOAT), step), expected))
        .isLessThan(1e-3);
  }

  @Property(seed = "4", tries = 30)
  void noOtherPointBeatsTheProx(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 4) double step) {
    Tensor v = sample(seed);
    Regularizer f = regularizer(v, seed);
    ToDoubleFunction<Tensor> cost =
        x -> step * f.value(x) + Math.pow(Samples.distance(x, v), 2) / 2;
    Tensor x = Samples.prox(f, v, step);

    assertThat(
            List.of(
                v,
                Samples.plus(x, -1, x),
                Samples.plus(x, 0.02, x),
                Samples.plus(x, -0.02, x),
                Samples.plus(x, 0.02, v)))
        .allMatch(other -> cost.applyAsDouble(other) > cost.applyAsDouble(x) - 1e-6);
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
