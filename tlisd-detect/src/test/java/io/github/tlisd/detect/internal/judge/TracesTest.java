package io.github.tlisd.detect.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TracesTest {
  private static float against(Map<String, Float> cues) {
    List<Plane> inputs =
        PlaceHistory.INPUTS.stream()
            .map(name -> new Plane(6, 6).addInPlace(cues.getOrDefault(name, 0f)))
            .toList();
    return Traces.oddsAgainst(inputs).at(3, 3);
  }

  @Test
  void aPlainChangeOfLightOrOfColourIsNoTrace() {
    assertThat(against(Map.of("light_size", 2f))).isZero();
    assertThat(against(Map.of("tint", 3.5f))).isZero();
  }

  @Test
  void theFainterAChangeTheLikelierACodecLeftIt() {
    assertThat(against(Map.of("light_size", 1.2f)))
        .isPositive()
        .isLessThan(against(Map.of("light_size", 0.5f)));
    assertThat(against(Map.of("tint", 2f))).isPositive();
  }

  @Test
  void whatStirsMoreThanItDiffersFromOtherOccasionsIsAnotherShotsVisitor() {
    assertThat(against(Map.of("light_size", 2f, "stirred_pattern", 3f, "usual_pattern", 1f)))
        .isGreaterThan(2);
    assertThat(against(Map.of("light_size", 2f, "stirred_pattern", 3f, "usual_pattern", 3f)))
        .isZero();
  }
}
