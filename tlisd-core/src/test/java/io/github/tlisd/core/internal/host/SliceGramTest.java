package io.github.tlisd.core.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.bytedeco.javacpp.PointerScope;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

class SliceGramTest {
  @ParameterizedTest
  @CsvSource({
    "13, 7, false, DOUBLE, DOUBLE",
    "7, 13, true, DOUBLE, DOUBLE",
    "20000, 5, true, DOUBLE, DOUBLE",
    "20000, 5, false, FLOAT, FLOAT",
    "6, 9000, true, FLOAT, FLOAT",
    "9000, 6, true, FLOAT, DOUBLE"
  })
  void isTheSumOfProductsAndOutlastsTheScopeInWhichItIsFormed(
      int n1, int n2, boolean complex, DataType type, DataType precision) {
    double[] values =
        new SplittableRandom(1).doubles(2L * n1 * n2, -1, 1).map(x -> (float) x).toArray();
    double[] expected = plainGram(values, n1, n2, complex);
    double margin = Math.max(n1, n2) * (precision == DataType.FLOAT ? 1e-6 : 1e-12);
    INDArray x = HostMemory.arrayOf(type, values, n1, n2, 2);
    var former = new SliceGram(HostSlice.of(x, new SpectralSlice(0, complex)), precision);

    Gram gram;
    var scope = new PointerScope();
    try (scope) {
      gram = former.form();
    }

    assertThat(gram.entries().isNull()).isFalse();
    double[] entries = new double[expected.length];
    gram.entries().get(entries);
    assertThat(entries).containsExactly(expected, within(margin));
    assertThat(gram.norm())
        .isCloseTo(Math.sqrt(Arrays.stream(expected).map(v -> v * v).sum()), within(9 * margin));
    gram.close();
    assertThat(gram.entries().isNull()).isTrue();
  }

  private static double[] plainGram(double[] values, int n1, int n2, boolean complex) {
    int side = Math.min(n1, n2);
    int parts = complex ? 2 : 1;
    double[] gram = new double[parts * side * side];
    for (int at = 0; at < side * side; at++) {
      for (int k = 0; k < Math.max(n1, n2); k++) {
        int left = n1 < n2 ? at % side + k * n1 : k + at % side * n1;
        int right = n1 < n2 ? at / side + k * n1 : k + at / side * n1;
        gram[parts * at] += values[left] * values[right];
        if (complex) {
          gram[2 * at] += values[n1 * n2 + left] * values[n1 * n2 + right];
          gram[2 * at + 1] +=
              values[left] * values[n1 * n2 + right] - values[n1 * n2 + left] * values[right];
        }
      }
    }
    return gram;
  }
}
