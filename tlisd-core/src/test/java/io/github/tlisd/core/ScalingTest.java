package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalingTest {
  private static Tensor data(double largest) {
    Tensor data =
        Samples.plus(Samples.lowRank(1, 40, 12, 3, 1), 0.2, Samples.gaussian(5, 40, 12, 3));
    double own = Arrays.stream(Samples.entries(data)).map(Math::abs).max().orElseThrow();
    data.replaceAll(x -> x / own * largest);
    return data;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 0.05, 255, 65_535})
  void anyScaleGivesTheSameParts(double largest) {
    for (TensorDecomposer preset :
        List.of(
            TensorDecomposer.tlisd(), TensorDecomposer.tlisdWithL1(), TensorDecomposer.trpca())) {
      Decomposition unit = preset.decompose(data(1));
      Decomposition other = preset.decompose(data(largest));

      assertThat(other.scale()).isEqualTo(largest);
      assertThat(other.objective()).isCloseTo(unit.objective(), within(1e-6));
      assertThat(Samples.plus(unit.lowRank(), -1 / largest, other.lowRank()).norm())
          .isLessThan(1e-9);
      assertThat(Samples.plus(unit.sparse(), -1 / largest, other.sparse()).norm()).isLessThan(1e-9);
    }
  }

  @Test
  void dataInRangeAndPlainConstantsAreLeftAlone() {
    TensorDecomposer quick = TensorDecomposer.tlisd().maxIterations(1);

    assertThat(List.of(0.1, 10.0)).allMatch(largest -> quick.decompose(data(largest)).scale() == 1);
    assertThat(
            List.of(
                quick.mu(1e-3),
                quick.lambda1(0.1),
                quick.illumination(new L1(), 0.1),
                quick.withoutScaling()))
        .allMatch(decomposer -> decomposer.decompose(data(255)).scale() == 1);
    assertThat(quick.lambda2(1).relativeLambda2(0.7).decompose(data(255)).scale()).isEqualTo(255);
  }
}
