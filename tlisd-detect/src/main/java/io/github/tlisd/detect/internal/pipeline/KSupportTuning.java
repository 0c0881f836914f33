package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.KSupportNorm;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.dispatch.Dispatch;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.priors.PriorMaps;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Calibrates the k-support norm. Its threshold on a slice is about 2 λ2 w ‖C‖₁ / k, so with k = n1
 * the weight w = 1 / (2 n2 mean|C|) makes it λ2, however much shadow there is.
 */
public record KSupportTuning() implements Tuning {
  private static final int SAMPLE = 4096;
  private static final double LEAST_MEAN = 1e-6;

  @Override
  public TensorDecomposer tune(TensorDecomposer given, PriorMaps maps) {
    // The weights are in the units of the data.
    TensorDecomposer decomposer = given.withoutScaling();
    Tensor data = maps.tensor();
    int stride = data.n1() / SAMPLE | 1;
    int rows = Parallel.pieces(data.n1(), stride);
    try (Tensor sample = Tensor.zeros(data.type(), rows, data.n2(), data.n3())) {
      HostMemory from = HostMemory.reading(data.array());
      HostMemory to = HostMemory.writing(sample.array());
      Parallel.forEach(
          data.n2() * data.n3(),
          column -> {
            for (int i = 0; i < rows; i++) {
              to.set(
                  (long) column * rows + i,
                  from.get((long) column * data.n1() + (long) i * stride));
            }
          });
      try (Decomposition pilot =
          decomposer.illumination(new L1()).onIteration(iteration -> {}).decompose(sample)) {
        double[] weights =
            IntStream.range(0, data.n3())
                .mapToDouble(
                    p ->
                        Arrays.stream(Dispatch.kernels().sample(pilot.illumination().array(), p, 1))
                            .map(Math::abs)
                            .average()
                            .orElse(0))
                .map(mean -> 1 / (2 * data.n2() * Math.max(mean, LEAST_MEAN)))
                .toArray();
        return decomposer.illumination(new KSupportNorm().withSliceWeights(weights));
      }
    }
  }
}
