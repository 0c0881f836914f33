package io.github.tlisd.detect.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ConfidenceTest {
  private static double odds(double confidence) {
    return confidence / (1 - confidence);
  }

  @Test
  void aSensitivityMultipliesTheOdds() {
    assertThat(odds(Confidence.ofLogOdds(1 + Confidence.lean(3))))
        .isCloseTo(3 * odds(Confidence.ofLogOdds(1)), within(1e-5));
  }

  @Test
  void doubtStopsShortOfAnObjectAndTakesNothingFromOne() {
    assertThat(Confidence.doubted(-5, 1)).isEqualTo(-4);
    assertThat(Confidence.ofLogOdds(Confidence.doubted(-5, 20)))
        .isBetween(Confidence.DOUBTFUL, 0.199f);
    assertThat(Confidence.doubted(6, 20)).isEqualTo(6);
  }
}
