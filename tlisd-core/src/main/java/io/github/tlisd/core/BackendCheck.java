package io.github.tlisd.core;

import io.github.tlisd.core.internal.backend.Backend;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** No GPU has been run, so a backend other than the CPU's must first solve a tiny known problem. */
final class BackendCheck {
  private static final int SIDE = 30;
  private static final int SLICES = 3;

  private static boolean passed;
  private static boolean running;

  private BackendCheck() {}

  static synchronized void once() {
    if (passed || running) {
      return;
    }
    Backend.start();
    running = true;
    try {
      if (!Nd4j.getEnvironment().isCPU()) {
        solveAll();
      }
      passed = true;
    } finally {
      running = false;
    }
  }

  static void solveAll() {
    solve(TensorDecomposer.trpca());
    // So heavy a weight leaves C next to nothing, but its kernels still run.
    solve(TensorDecomposer.tlisd().illumination(new KSupportNorm(), 1e6));
  }

  /** A background of rank 1 under a spike in every fourth row, in both precisions. */
  static void solve(TensorDecomposer decomposer) {
    double[][][] data = new double[SIDE][SIDE][SLICES];
    for (int k = 0; k < SIDE * SIDE * SLICES; k++) {
      int i = k % SIDE;
      int j = k / SIDE % SIDE;
      int p = k / SIDE / SIDE;
      data[i][j][p] = background(i, j, p) + (i % 4 == 0 && j == 7 * i % SIDE ? 1 + p : 0);
    }
    for (DataType type : List.of(DataType.FLOAT, DataType.DOUBLE)) {
      try (Tensor exact = Tensor.of(data);
          Tensor given = exact.copyAs(type);
          Decomposition parts = decomposer.decompose(given)) {
        double[][][] low = parts.lowRank().toArray();
        double error =
            IntStream.range(0, SIDE * SIDE * SLICES)
                .mapToDouble(
                    k ->
                        Math.abs(
                            low[k % SIDE][k / SIDE % SIDE][k / SIDE / SIDE]
                                - background(k % SIDE, k / SIDE % SIDE, k / SIDE / SIDE)))
                .max()
                .orElseThrow();
        if (!(error < 0.01)) {
          throw new IllegalStateException(
              "The ND4J backend "
                  + Nd4j.getBackend()
                  + " got a known problem wrong, by "
                  + error
                  + " in "
                  + type
                  + ", so its results cannot be trusted. Use io.github.tlisd:tlisd-backend-cpu, and"
                  + " report this.");
        }
      }
    }
  }

  private static double background(int i, int j, int p) {
    return (1 + 0.3 * Math.sin(i)) * (1 + 0.3 * Math.cos(j)) / (1 + p);
  }
}
