package io.github.tlisd.fit.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.fit.examples.Example;
import io.github.tlisd.fit.examples.Examples;
import io.github.tlisd.fit.examples.PackedPlanes;
import io.github.tlisd.image.internal.Plane;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DrawsTest {
  private static List<Example> frames(int width, int count) {
    return Collections.nCopies(
        count, new Example(PackedPlanes.ofCues(List.of(new Plane(width, 1))), null, null));
  }

  @Test
  void drawsByASourcesWeightAndAKindsOddsAndSeldomFromAHandful() {
    // An example's width tells where it came from.
    List<Examples> sources =
        List.of(
            new Examples(null, 1, frames(1, 10), frames(2, 500), Map.of()),
            new Examples(null, 2, frames(3, 10), frames(4, 5), Map.of()));
    Draws draws =
        new Draws(
                sources,
                example -> Optional.of(new Descent.Sample(example.cues(), outputs -> outputs)))
            .add(Examples::real, 2)
            .add(Examples::planted, 1);
    var random = new SplittableRandom(1);
    double[] shares = new double[4];
    for (int k = 0; k < 8000; k++) {
      shares[draws.next(random).cues().width() - 1] += 1e-3;
    }
    assertThat(shares).containsExactly(new double[] {2, 1, 4, 1}, within(0.15));
  }

  @Test
  void saysSoWhenEveryExampleIsTurnedDown() {
    var source = new Examples(null, 1, frames(1, 10), List.of(), Map.of());
    Draws draws = new Draws(List.of(source), example -> Optional.empty()).add(Examples::real, 1);
    assertThatThrownBy(() -> draws.next(new SplittableRandom(1)))
        .hasMessageContaining("nothing to fit on");
  }
}
