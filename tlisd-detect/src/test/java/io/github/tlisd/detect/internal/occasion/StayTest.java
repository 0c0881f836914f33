package io.github.tlisd.detect.internal.occasion;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StayTest {
  private static final Frame BLANK = Frame.of("", 1, 1, new int[1]);

  private static Stay.Span longest(int count, int minutesApart, int j) {
    List<Frame> frames =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    BLANK.withTime(
                        LocalDateTime.of(2024, 6, 1, 0, 0).plusMinutes((long) k * minutesApart)))
            .toList();
    return Stay.of(frames, Occasions.single(count)).get(j).longest();
  }

  @Test
  void lastsTwoHoursEachWayAndLeavesFramesToFitBy() {
    assertThat(longest(100, 30, 50)).isEqualTo(new Stay.Span(46, 55));
    assertThat(longest(100, 1440, 50)).isEqualTo(new Stay.Span(50, 51));
    assertThat(longest(100, 3, 5)).isEqualTo(new Stay.Span(0, 26));
    assertThat(longest(7, 5, 3)).isEqualTo(new Stay.Span(1, 6));
    assertThat(longest(3, 5, 1)).isEqualTo(new Stay.Span(1, 2));
  }
}
