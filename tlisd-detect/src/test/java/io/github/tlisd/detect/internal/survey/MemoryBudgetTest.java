package io.github.tlisd.detect.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.InvalidInputException;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
  private static final long MIB = 1 << 20;
  private static final int PIXELS = 512 * 384;

  @Test
  void windowsShrinkWithTheMemoryUntilTheJobIsRefused() {
    var ample = new MemoryBudget(2048 * MIB, 8192 * MIB, true, 512);
    var tight = new MemoryBudget(512 * MIB, 1024 * MIB, true, 512);
    var tiny = new MemoryBudget(512 * MIB, 512 * MIB, true, 512);

    assertThat(ample.windowLength(PIXELS, 500)).isEqualTo(100);
    assertThat(ample.warning()).isEmpty();
    assertThat(tight.windowLength(PIXELS, 500)).isBetween(16, 50);
    assertThat(tight.warning().orElseThrow()).contains("1024 MiB");
    assertThat(tiny.windowLength(160 * 120, 12)).isGreaterThanOrEqualTo(12);
    assertThatThrownBy(() -> tiny.windowLength(PIXELS, 500))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("lower the working size");
  }
}
