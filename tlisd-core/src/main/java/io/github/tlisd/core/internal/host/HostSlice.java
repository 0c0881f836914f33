package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * One spectral slice, seen with its longer side down. For a product, each core calls a
 * single-threaded BLAS on its own bands of rows: BLAS's own threads split the short sides, which is
 * slow for such thin shapes.
 *
 * @param parts A, or A and B of a complex slice A + iB
 */
record HostSlice(HostMemory memory, DataType type, int rows, int columns, List<BlasMatrix> parts) {
  /** Entries of the tile between two products. Memory is read fastest in long runs. */
  static final int TILE = 1 << 17;

  /** The rows of a band, unless the slice has fewer. */
  static final int SHORTEST_BAND = 256;

  static HostSlice of(INDArray x, SpectralSlice slice) {
    HostMemory memory = HostMemory.writing(x);
    boolean wide = x.size(0) < x.size(1);
    return new HostSlice(
        memory,
        x.dataType(),
        (int) x.size(wide ? 1 : 0),
        (int) x.size(wide ? 0 : 1),
        IntStream.range(slice.first(), slice.first() + slice.parts())
            .mapToObj(p -> memory.matrix(p * Kernels.sliceLength(x), (int) x.size(0), wide))
            .toList());
  }

  boolean isComplex() {
    return parts.size() == 2;
  }

  /** Stored the same way round as the slice. */
  BlasMatrix tile(Scratch scratch, int slot, int height, int width) {
    boolean wide = parts.get(0).transposed();
    return scratch.tile(slot, height * width).matrix(0, wide ? width : height, wide);
  }

  /** The parts from that row on. */
  List<BlasMatrix> band(int row) {
    return parts.stream().map(part -> part.from(row, 0)).toList();
  }

  /** The first row of one of so many equal bands. */
  int firstRow(int band, int bands) {
    return (int) ((long) band * rows / bands);
  }
}
