package io.github.tlisd.core.internal;

import java.util.function.Consumer;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Mode-3 transforms on a CPU. */
final class HostTubes {
  /** Up to this length a dense matrix across whole slices beats one fast transform a tube. */
  private static final int SHORT_TUBE = 32;

  /** Tubes gathered together, so that every cache line fetched is used whole. */
  private static final int BUNDLE = 64;

  private HostTubes() {}

  static void transform(INDArray x, TubeBasis basis, boolean inverse) {
    if (basis.length() <= SHORT_TUBE) {
      acrossSlices(x, basis.matrix(inverse));
    } else {
      tubeByTube(x, basis, inverse);
    }
  }

  private static void acrossSlices(INDArray x, double[][] matrix) {
    HostMemory memory = HostMemory.writing(x);
    long stride = HostKernels.sliceLength(x);
    HostKernels.sweepTubes(
        x,
        (scratch, at, count, total) -> {
          for (int p = 0; p < matrix.length; p++) {
            scratch.strip(2 + p).load(memory, at + p * stride, count);
          }
          for (int q = 0; q < matrix.length; q++) {
            Strip sum = scratch.strip(1).setScaled(scratch.strip(2), matrix[q][0]);
            for (int p = 1; p < matrix.length; p++) {
              if (matrix[q][p] != 0) {
                sum.addScaled(scratch.strip(2 + p), matrix[q][p]);
              }
            }
            sum.store(memory, at + q * stride);
          }
        });
  }

  private static void tubeByTube(INDArray x, TubeBasis basis, boolean inverse) {
    HostMemory memory = HostMemory.writing(x);
    long stride = HostKernels.sliceLength(x);
    HostKernels.sweepTubes(
        x,
        (scratch, at, count, total) -> {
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
        });
  }
}
