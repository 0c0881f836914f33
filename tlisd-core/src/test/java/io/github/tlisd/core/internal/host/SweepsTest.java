package io.github.tlisd.core.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.TubeTransform;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

class SweepsTest {
  private final HostKernels kernels = new HostKernels(true);
  private final INDArray x = HostMemory.arrayOf(DataType.DOUBLE, new double[] {3, 1}, 1, 1, 2);
  private final INDArray y = HostMemory.arrayOf(DataType.DOUBLE, new double[] {5, 7}, 1, 1, 2);

  @Test
  void aTransformWaitsThroughASampleOfAnotherArrayButNotOfItsOwn() {
    kernels.transformTubes(x, new TubeBasis(TubeTransform.FFT, 2), false);

    assertThat(kernels.sample(y, 0, 2, 1)).containsExactly(5, 7);
    assertThat(HostMemory.reading(x).toDoubles()).containsExactly(3, 1);
    assertThat(kernels.sample(x, 0, 2, 1)).containsExactly(new double[] {4, 2}, within(1e-14));
  }

  @Test
  void aSampleSeesAQueuedPassFromAnotherArray() {
    kernels.copy(x, y);

    assertThat(kernels.sample(y, 0, 2, 1)).containsExactly(3, 1);
  }
}
