package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.buffer.DataType;

class MemoryLimitTest {
  @AfterEach
  void forget() {
    System.clearProperty(MemoryLimit.PROPERTY);
  }

  @ParameterizedTest
  @CsvSource({"900m, 900", "1.5G, 1536", "1 GiB, 1024", "512MB, 512", "2048k, 2", "1048576, 1"})
  void aStatedSizeIsTheLimit(String size, long mebibytes) {
    System.setProperty(MemoryLimit.PROPERTY, size);
    assertThat(MemoryLimit.bytes()).isEqualTo(mebibytes << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2", "-1g", "lots", "1x"})
  void anythingElseIsRefused(String size) {
    System.setProperty(MemoryLimit.PROPERTY, size);
    assertThatThrownBy(MemoryLimit::bytes)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("-Dtlisd.memory");
  }

  @Test
  void itOnlyLowersTheLimitAndTensorsKeepToIt() {
    long found = MemoryLimit.bytes();
    System.setProperty(MemoryLimit.PROPERTY, "1000t");
    assertThat(MemoryLimit.bytes()).isEqualTo(found);

    System.setProperty(MemoryLimit.PROPERTY, "100m");
    assertThatThrownBy(() -> Tensor.zeros(DataType.FLOAT, 1000, 1000, 30))
        .hasMessageContaining("raise the limit that was stated");
  }
}
