package io.github.tlisd.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On matrices built from their eigenpairs. */
class HermitianEigenTest {
  private static final double CUT = 0.3;

  /** Around each size of a panel or block, and past the one from which vectors are shared out. */
  private static final int[] SIDES = {1, 2, 9, 47, 48, 49, 73, 97, 150, 260};

  @SuppressWarnings("ImmutableEnumChecker")
  enum Spectrum {
    EVEN(k -> 1 - k / 151.0),
    STEEP(k -> Math.pow(0.5, k)),
    REPEATED(k -> 1.0 / (1 + k / 20)),
    NEAR_PAIRS(k -> 1 - k / 2 / 76.0 - k % 2 * 1e-5),
    NEARER_PAIRS(k -> 1 - k / 2 / 76.0 - k % 2 * 1e-12),
    LOW_RANK(k -> Math.max(0, 1 - k / 3.0)),
    ALL_BELOW(k -> 0.2 / (1 + k));

    private final IntToDoubleFunction value;

    Spectrum(IntToDoubleFunction value) {
      this.value = value;
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsThePlantedPairsInAnyUnit(Spectrum spectrum) {
    var random = new SplittableRandom(1);
    for (int side : SIDES) {
      for (boolean complex : new boolean[] {false, true}) {
        var scope = new PointerScope();
        try (scope) {
          double[] entries = random.doubles(2L * side * side, -1, 1).toArray();
          Matrix vectors = Lapack.orthonormalise(Matrix.of(entries, side, side, complex));
          check(spectrum, vectors, Math.pow(10, random.nextInt(-60, 60)));
        }
      }
    }
  }

  /** Every reflector is then the identity, and the tridiagonal matrix falls apart. */
  @ParameterizedTest
  @EnumSource
  void findsThePairsOfADiagonalMatrix(Spectrum spectrum) {
    var scope = new PointerScope();
    try (scope) {
      double[] ones = new double[60];
      Arrays.fill(ones, 1);
      check(spectrum, Matrix.diagonal(ones, false), 1);
      check(spectrum, Matrix.diagonal(ones, true), 1);
    }
  }

  private static void check(Spectrum spectrum, Matrix vectors, double unit) {
    double[] values = IntStream.range(0, vectors.rows()).mapToDouble(spectrum.value).toArray();
    double[] scaled = Arrays.stream(values).map(value -> value * unit).toArray();
    double[] kept = Arrays.stream(values).filter(value -> value > CUT).toArray();

    HermitianEigen found = HermitianEigen.of(built(vectors, scaled), CUT * unit);

    assertThat(found.values()).containsExactly(scaled, within(1e-13 * unit));
    assertThat(found.vectors().columns()).isEqualTo(kept.length);
    double[] actual = built(found.vectors(), kept).entries();
    double[] expected = built(vectors.columns(0, kept.length), kept).entries();
    assertThat(actual.length).isEqualTo(expected.length);
    assertThat(
            IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .reduce(0, Math::max))
        .isCloseTo(0, within(1e-10));
  }

  private static Matrix built(Matrix vectors, double[] values) {
    return vectors.times(Matrix.diagonal(values, vectors.complex())).times(vectors.adjoint());
  }
}
