package io.github.tlisd.benchmarks;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.Backend;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.stream.Stream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** What this machine can do at best, on all cores. */
record Machine(double floatFlops, double doubleFlops, double bytesPerSecond) {
  static Machine measure() {
    return new Machine(gemmRate(DataType.FLOAT), gemmRate(DataType.DOUBLE), bandwidth());
  }

  private static double gemmRate(DataType type) {
    int side = 2000;
    try (INDArray a = Backend.zeros(type, side, side).addi(0.5);
        INDArray c = Backend.zeros(type, side, side)) {
      return 2 * Math.pow(side, 3) / best(() -> Nd4j.gemm(a, a, c, false, false, 1, 0));
    }
  }

  /** Of a copy far larger than the caches, counting bytes read and written. */
  private static double bandwidth() {
    int length = 1 << 28;
    ByteBuffer[] from =
        Stream.generate(() -> ByteBuffer.allocateDirect(length))
            .limit(Math.min(4, Parallel.threads()))
            .toArray(ByteBuffer[]::new);
    ByteBuffer[] to =
        Stream.generate(() -> ByteBuffer.allocateDirect(length))
            .limit(from.length)
            .toArray(ByteBuffer[]::new);
    return 2.0
        * length
        * from.length
        / best(() -> Parallel.forEach(from.length, k -> to[k].put(0, from[k], 0, length)));
  }

  /**
   * The least time for an iteration of the paper's solver: its Gram matrices at the gemm rate, plus
   * the 16 passes over a tensor that fully fused kernels would need.
   */
  double iterationLimit(DataType type, int n1, int n2, int n3) {
    double entries = (double) n1 * n2 * n3;
    return 2 * entries * n2 / (type == DataType.FLOAT ? floatFlops : doubleFlops)
        + 16 * entries * type.width() / bytesPerSecond;
  }

  static double best(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 5; round++) {
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d cores; gemm %.0f GFLOP/s in float, %.0f in double; memory %.0f GB/s",
        Parallel.threads(),
        floatFlops / 1e9,
        doubleFlops / 1e9,
        bytesPerSecond / 1e9);
  }
}
