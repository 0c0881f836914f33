package io.github.tlisd.core.internal.kernels;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Mode-3 transforms on a CPU. */
final class HostTubes {

  /** Tubes gathered together, so that every cache line fetched is used whole. */
  private static final int BUNDLE = 64;

  private HostTubes() {}

  /** For short tubes, a dense matrix across whole slices beats one fast transform a tube. */
  static Sweeps.Pass transform(INDArray x, TubeBasis basis, boolean inverse) {
    return basis.length() <= Sweeps.SHORT_TUBE
        ? acrossSlices(x, basis.matrix(inverse))
        : tubeByTube(x, basis, inverse);
  }

  private static Sweeps.Pass acrossSlices(INDArray x, double[][] matrix) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Sweeps.sliceLength(x);
    int[][] inputs =
        Arrays.stream(matrix)
            .map(row -> IntStream.range(0, row.length).filter(p -> row[p] != 0).toArray())
            .toArray(int[][]::new);
    return (scratch, at, count, total) -> {
      for (int p = 0; p < matrix.length; p++) {
        scratch.strip(2 + p).load(memory, at + p * stride, count);
      }
      for (int q = 0; q < matrix.length; q++) {
        combine(matrix[q], inputs[q], scratch).store(memory, at + q * stride);
      }
    };
  }

  private static Strip combine(double[] weights, int[] inputs, Scratch scratch) {
    Strip sum = scratch.strip(1).setScaled(scratch.strip(2 + inputs[0]), weights[inputs[0]]);
    for (int k = 1; k < inputs.length; k += 2) {
      int p = inputs[k];
      if (k + 1 < inputs.length) {
        sum.addScaled(
            scratch.strip(2 + p),
            weights[p],
            scratch.strip(2 + inputs[k + 1]),
            weights[inputs[k + 1]]);
      } else {
        sum.addScaled(scratch.strip(2 + p), weights[p]);
      }
    }
    return sum;
  }

  private static Sweeps.Pass tubeByTube(INDArray x, TubeBasis basis, boolean inverse) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Sweeps.sliceLength(x);
    return (scratch, at, count, total) -> {
      Consumer<double[]> map = basis.fastMap(inverse);
      double[][] tubes = new double[Math.min(BUNDLE, count)][basis.length()];
      Strip row = scratch.strip(1);
      for (int done = 0; done < count; done += BUNDLE) {
        int size = Math.min(BUNDLE, count - done);
        for (int p = 0; p < basis.length(); p++) {
          row.load(memory, at + done + p * stride, size);
          for (int i = 0; i < size; i++) {
            tubes[i][p] = row.get(i);
          }
        }
        for (int i = 0; i < size; i++) {
          map.accept(tubes[i]);
        }
        for (int p = 0; p < basis.length(); p++) {
          for (int i = 0; i < size; i++) {
            row.set(i, tubes[i][p]);
          }
          row.store(memory, at + done + p * stride);
        }
      }
    };
  }
}
