package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void itCountsDownSteadilyThroughUnevenStepsAndAResumedStart() {
    var estimate = new Estimate();
    List<Long> left = new ArrayList<>();

    // Half was resumed at once. The rest takes 600 s, and is heard of every 6 s.
    for (int second = 0; second <= 600; second++) {
      double share = second == 0 ? 0 : 0.5 + (second - second % 6) / 1200.0;
      left.add(estimate.remaining(second, share).map(Duration::toSeconds).orElse(-1L));
    }

    assertThat(left.get(0)).isEqualTo(-1);
    assertThat(IntStream.range(150, 600))
        .allMatch(
            k -> Math.abs(left.get(k) - (600 - k)) < 20 && left.get(k) <= left.get(k - 1) + 1);
  }
}
