package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Tensor;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;

class BufferPoolTest {
  private static long address(Tensor tensor) {
    return tensor.array().data().addressPointer().address();
  }

  @Test
  void aClosedTensorsMemoryComesBackAsZeros() {
    BufferPool.during(
        () -> {
          Tensor first = Tensor.zeros(DataType.FLOAT, 2000, 300, 3);
          long address = address(first);
          first.replaceAll(x -> Double.NaN);
          first.close();
          first.close();
          try (Tensor smaller = Tensor.zeros(DataType.FLOAT, 2000, 200, 3);
              Tensor other = Tensor.zeros(DataType.FLOAT, 2000, 200, 3)) {
            assertThat(smaller.norm()).isZero();
            assertThat(address(other)).isNotEqualTo(address(smaller));
            assertThat(address(smaller) == address || BufferPool.current() == null)
                .as("reused on a CPU")
                .isTrue();
          }
        });
    assertThat(BufferPool.current()).isNull();
  }
}
