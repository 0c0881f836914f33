package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

class TensorDecomposerTest {
  private static Tensor spikes(long seed, Tensor like, double share) {
    var random = new Random(seed);
    double[] values = new double[like.n1() * like.n2() * like.n3()];
    Arrays.setAll(
        values, i -> random.nextDouble() < share ? Math.signum(random.nextGaussian()) * 3 : 0);
    return Samples.like(like, values);
  }

  @ParameterizedTest
  @CsvSource({"80, 40, 4", "40, 80, 3", "90, 60, 1", "24, 24, 36"})
  void recoversAPlantedLowRankPlusSparseTensor(int n1, int n2, int n3) {
    Tensor low = Samples.lowRank(1, n1, n2, n3, 1);
    Tensor sparse = spikes(2, low, 0.03);
    Tensor data = Samples.plus(low, 1, sparse);
    double[] before = Samples.entries(data);
    Decomposition parts = TensorDecomposer.trpca().tolerance(1e-8).decompose(data);
    assertThat(parts.converged()).isTrue();
    assertThat(Samples.distance(parts.lowRank(), low)).isLessThan(1e-5 * low.norm());
    assertThat(Samples.distance(parts.sparse(), sparse)).isLessThan(1e-5 * sparse.norm());
    assertThat(parts.history().get(parts.history().size() - 1).rank()).isEqualTo(1);
    assertThat(parts.settings().lambda1()).isEqualTo(1 / Math.sqrt(Math.max(n1, n2) * n3));
    assertThat(parts.illumination().norm()).isZero();
    assertThat(Samples.entries(data)).isEqualTo(before);
  }

  @Test
  void aShadowLandsInCAndAnObjectInS() {
    Tensor low = Samples.lowRank(1, 400, 30, 4, 1);
    double[] values = Samples.entries(low);
    for (int i = 0; i < 40; i++) {
      values[3 * 400 + i] -= 2;
      for (int p = 0; p < 4; p++) {
        values[(p * 30 + 7) * 400 + 200 + i] += 2;
      }
    }
    TensorDecomposer base = TensorDecomposer.tlisd();
    for (TensorDecomposer decomposer :
        List.of(
            base.illumination(new L1()).relativeLambda2(0.7),
            base.illumination(new KSupportNorm(10).withSliceWeights(1, 100, 100, 100))
                .relativeLambda2(0.044))) {
      Decomposition parts = decomposer.decompose(Samples.like(low, values));
      assertThat(parts.illumination().get(20, 3, 0)).isLessThan(-1.5);
      assertThat(Math.abs(parts.sparse().get(20, 3, 0))).isLessThan(0.5);
      assertThat(parts.sparse().get(220, 7, 0)).isGreaterThan(1.5);
      assertThat(Math.abs(parts.illumination().get(220, 7, 0))).isLessThan(0.5);
    }
  }

  @Test
  void fillsMissingEntriesWhateverTheyHeld() {
    Tensor low = Samples.lowRank(3, 70, 50, 3, 1);
    Tensor observed = spikes(4, low, 0.2);
    observed.replaceAll(x -> x == 0 ? 1 : 0);
    Tensor holes = observed.copy();
    holes.replaceAll(x -> x == 0 ? Double.NaN : 0);
    Tensor data = Samples.plus(Samples.plus(low, 1, spikes(5, low, 0.02)), 1, holes);
    Decomposition parts =
        TensorDecomposer.trpca()
            .relativeLambda1(1.3)
            .rho(1.1)
            .tolerance(1e-7)
            .decompose(data, observed);
    assertThat(Samples.distance(parts.lowRank(), low)).isLessThan(1e-4 * low.norm());
  }

  @Test
  void floatReachesATightToleranceOnUncentredData() {
    Tensor low = Samples.lowRank(6, 300, 30, 3, 1);
    Tensor data = Samples.plus(low, 1, spikes(7, low, 0.03));
    data.replaceAll(x -> x + 3000);
    TensorDecomposer decomposer = TensorDecomposer.trpca().withoutScaling().tolerance(3e-7);
    Decomposition single = decomposer.decompose(data.copyAs(DataType.FLOAT));
    assertThat(single.converged()).isTrue();
    assertThat(Samples.distance(single.lowRank(), decomposer.decompose(data).lowRank()))
        .isLessThan(0.02 * low.norm());
  }

  @Test
  void aUsersRegularizerFitsEveryTerm() {
    record Ridge() implements Regularizer {
      @Override
      public double value(Tensor x) {
        return x.norm() * x.norm() / 2;
      }

      @Override
      public void prox(Tensor v, double step) {
        v.array().divi(1 + step);
      }
    }
    Tensor data = Samples.gaussian(1, 6, 5, 2);
    Decomposition parts =
        TensorDecomposer.tlisd()
            .lowRank(new Ridge())
            .foreground(new Ridge(), 1)
            .illumination(new Ridge(), 0.5)
            .mu(0.5)
            .rho(1)
            .tolerance(1e-10)
            .decompose(data);
    assertThat(Samples.distance(data, Samples.plus(parts.illumination(), 2, parts.sparse())))
        .isLessThan(1e-6);
    assertThat(parts.history().get(0).rank()).isEqualTo(5);
  }

  @Test
  void zeroAndConstantTensorsAreAllBackground() {
    Tensor data = Tensor.zeros(DataType.DOUBLE, 30, 10, 3);
    Decomposition zero = TensorDecomposer.pcp().decompose(data);
    assertThat(zero.converged()).isTrue();
    assertThat(zero.lowRank().norm() + zero.sparse().norm()).isZero();
    data.replaceAll(x -> 0.5);
    assertThat(
            Samples.distance(
                TensorDecomposer.tlisdWithL1().illumination(new L1(), 1).decompose(data).lowRank(),
                data))
        .isLessThan(1e-3);
    assertThat(Samples.distance(TensorDecomposer.pcp().decompose(data).lowRank(), data))
        .isLessThan(1e-3);
  }

  @Test
  void reportsNotConvergingAndEveryIteration() {
    List<Iteration> heard = new ArrayList<>();
    Decomposition parts =
        TensorDecomposer.tlisd()
            .maxIterations(3)
            .onIteration(heard::add)
            .decompose(Samples.gaussian(1, 9, 5, 2));
    assertThat(parts.converged()).isFalse();
    assertThat(parts.history()).hasSize(3).isEqualTo(heard);
    assertThat(parts.toString()).contains("NOT converged");
  }

  @Test
  void interruptionCancels() {
    TensorDecomposer decomposer =
        TensorDecomposer.tlisd().onIteration(iteration -> Thread.currentThread().interrupt());
    Throwable thrown = catchThrowable(() -> decomposer.decompose(Samples.gaussian(1, 9, 5, 2)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }

  @Test
  void threadsNeverChangeTheResult() {
    Tensor data = Samples.gaussian(1, 12_000, 12, 3).copyAs(DataType.FLOAT);
    TensorDecomposer decomposer = TensorDecomposer.tlisd().relativeMu(4).maxIterations(5);
    List<double[]> results =
        IntStream.of(1, 2, 5)
            .parallel()
            .mapToObj(n -> Samples.entries(decomposer.threads(n).decompose(data).lowRank()))
            .toList();
    assertThat(results.get(1)).isEqualTo(results.get(0)).isEqualTo(results.get(2));
  }

  @Test
  void badInputNamesTheCulprit() {
    TensorDecomposer decomposer = TensorDecomposer.tlisd();
    Tensor data = Tensor.zeros(DataType.FLOAT, 2, 3, 2);
    data.setColumn(2, 1, new float[] {0, Float.NaN});
    assertThatThrownBy(() -> decomposer.decompose(data)).hasMessageContaining("NaN at (1, 2, 1)");
    data.setColumn(2, 1, new float[] {Float.NEGATIVE_INFINITY, 0});
    assertThatThrownBy(() -> decomposer.decompose(data))
        .hasMessageContaining("-Infinity at (0, 2, 1)");
    data.setColumn(2, 1, new float[] {1e30f, 0});
    assertThatThrownBy(() -> decomposer.withoutScaling().decompose(data))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> decomposer.decompose(data, data)).hasMessageContaining("only 0 and 1");
    assertThatThrownBy(() -> decomposer.decompose(data, Samples.gaussian(1, 2, 2, 2)))
        .hasMessageContaining("(2, 2, 2)");
    assertThatThrownBy(() -> decomposer.decompose(Nd4j.zeros(4))).hasMessageContaining("[4]");
    assertThatThrownBy(() -> Tensor.zeros(DataType.FLOAT, 0, 3, 2)).hasMessageContaining("empty");
    assertThatThrownBy(() -> decomposer.rho(0.5)).hasMessageContaining("rho");
    assertThatThrownBy(() -> decomposer.mu(Double.NaN)).hasMessageContaining("mu");
    assertThatThrownBy(() -> decomposer.illumination(new L1(), -1)).hasMessageContaining("lambda2");
    assertThatThrownBy(() -> new KSupportNorm(0)).hasMessageContaining("k must");
  }

  @Test
  void aJobThatCannotFitIsRefusedWithItsSize() {
    assertThatThrownBy(() -> Tensor.zeros(DataType.DOUBLE, 1 << 20, 1 << 14, 8))
        .hasMessageContaining("needs 1024.00 GiB");
  }
}
