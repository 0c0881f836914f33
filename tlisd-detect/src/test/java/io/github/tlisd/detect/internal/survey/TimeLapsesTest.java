package io.github.tlisd.detect.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimeLapsesTest {
  private static boolean regular(LongStream pauses) {
    List<LocalDateTime> times = new ArrayList<>(List.of(LocalDateTime.of(2024, 6, 1, 0, 0)));
    pauses.forEach(pause -> times.add(times.get(times.size() - 1).plusSeconds(pause)));
    return TimeLapses.areRegular(times);
  }

  @Test
  void aClockIsToldThroughDriftDeletedPhotosAndBursts() {
    assertThat(regular(LongStream.range(0, 30).map(k -> 300))).isTrue();
    assertThat(regular(LongStream.range(0, 30).map(k -> 86_400 + k % 7))).isTrue();
    assertThat(regular(LongStream.range(0, 30).map(k -> k % 4 == 0 ? 300 : 300 * k))).isTrue();
    assertThat(regular(LongStream.range(0, 30).map(k -> k % 3 == 0 ? 598 : 1))).isTrue();
  }

  @Test
  void aFewPhotosOrOneBurstAreNoTimeLapse() {
    assertThat(regular(LongStream.of(300, 300, 300))).isFalse();
    assertThat(regular(LongStream.range(0, 30).map(k -> 1))).isFalse();
  }

  /** Each visit is a burst, and the camera then rests for a minute. */
  @Property(tries = 100, seed = "1")
  void norAreTriggeredPhotos(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    LongStream pauses =
        LongStream.range(0, 90)
            .map(k -> k % 3 > 0 ? 1 : k % 9 == 0 ? 61 : 60 + random.nextLong(20_000));
    assertThat(regular(pauses)).isFalse();
  }
}
