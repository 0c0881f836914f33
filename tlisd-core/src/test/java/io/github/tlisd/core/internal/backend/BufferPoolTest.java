package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Tensor;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

class BufferPoolTest {
  private static long address(Tensor tensor) {
    return tensor.array().data().addressPointer().address();
  }

  private static Tensor lent(int frames) {
    Supplier<Tensor> zeros = () -> Tensor.zeros(DataType.FLOAT, 2000, frames, 3);
    return BufferPool.current() == null ? zeros.get() : BufferPool.current().lendTo(zeros);
  }

  /** As that of a listener, or of another job's loop that this thread helps with. */
  @Test
  void anyOtherTensorOwnsItsMemory() {
    BufferPool.during(
        () -> {
          try (Tensor lent = lent(1)) {
            for (Tensor own : List.of(lent.copy(), Tensor.zeros(DataType.FLOAT, 9, 9, 9))) {
              INDArray array = own.array();
              own.close();
              assertThat(array.wasClosed()).isTrue();
            }
          }
        });
  }

  @Test
  void aClosedTensorsMemoryComesBackAsZeros() {
    BufferPool.during(
        () -> {
          Tensor first = lent(300);
          long address = address(first);
          first.replaceAll(x -> Double.NaN);
          first.close();
          first.close();
          try (Tensor smaller = lent(200);
              Tensor other = lent(200)) {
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
