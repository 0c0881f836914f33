package io.github.tlisd.detect.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.image.internal.Plane;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CandidateTest {
  /** The confidences of a frame with a separate cell at each of those log odds. */
  private static List<Float> confidences(double doubt, double sensitivity, float... logOdds) {
    Plane presence = new Plane(2 * logOdds.length, 1).addInPlace(-20);
    for (int k = 0; k < logOdds.length; k++) {
      presence.values()[2 * k] = logOdds[k];
    }
    CellOdds odds =
        CellOdds.of(
            List.of(List.of(presence, presence, presence)),
            presence.blank().addInPlace(1),
            List.of());
    return Candidate.in(new JudgedFrame(odds, RestlessPlaces.UNKNOWN, 0, doubt), sensitivity)
        .stream()
        .map(candidate -> Confidence.ofLogOdds(candidate.logOdds()))
        .toList();
  }

  @Test
  void noSensitivityMakesAnObjectOfMereDoubt() {
    for (double sensitivity : new double[] {0.5, 1, 1.1, 4}) {
      assertThat(confidences(20, sensitivity, -5).get(0)).isBetween(Confidence.DOUBTFUL, 0.199f);
    }
    assertThat(confidences(20, 4, -1).get(0)).isGreaterThan(0.2f);
  }

  @Test
  void whatIsFoundAloneIsFoundInAHerd() {
    float[] herd = new float[40];
    Arrays.fill(herd, 6);
    herd[20] = 0.5f;
    assertThat(confidences(0, 1, herd[20]).get(0)).isGreaterThan(0.2f);
    assertThat(confidences(0, 1, herd)).hasSize(40).allMatch(confidence -> confidence > 0.2f);
  }
}
