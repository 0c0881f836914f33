package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import java.util.function.Consumer;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Mode-3 transforms on a CPU. */
final class HostTubes {

  /** Tubes gathered together, so that every cache line fetched is used whole. */
  private static final int BUNDLE = 64;

  /** Up to this length, a product with a dense matrix beats one fast transform a tube. */
  private static final int LONGEST_DENSE = 400;

  private HostTubes() {}

  static Sweeps.Pass transform(INDArray x, TubeBasis basis, boolean inverse) {
    return basis.length() <= LONGEST_DENSE
        ? acrossSlices(x, basis.matrix(inverse))
        : tubeByTube(x, basis, inverse);
  }

  private static Sweeps.Pass acrossSlices(INDArray x, Factor matrix) {
    HostMemory memory = HostMemory.writing(x);
    int length = matrix.rows();
    int stride = (int) Kernels.sliceLength(x);
    BlasMatrix map = BlasMatrix.of(matrix.entries(), matrix.rows(), memory.isFloat());
    return (scratch, at, count) -> {
      BlasMatrix tubes = memory.matrix(at, stride, false);
      BlasMatrix copy = scratch.tile(0, count * length).matrix(0, count, false);
      copy.setProduct(count, length, length, tubes, map, 0);
      tubes.set(count, length, copy);
    };
  }

  private static Sweeps.Pass tubeByTube(INDArray x, TubeBasis basis, boolean inverse) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Kernels.sliceLength(x);
    return (scratch, at, count) -> {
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
