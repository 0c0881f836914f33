package io.github.tlisd.core.internal.backend;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.core.internal.blas.BlasVector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.concurrency.AffinityManager.Location;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The entries of a dense array, in storage order, as the CPU sees them. This is the only way in
 * which the library brings an array to the host. Threads may share it for disjoint ranges.
 */
public final class HostMemory {
  /** A NIO buffer ends at 2 GiB, so a large array is seen through several. */
  private static final int SEGMENT = 1 << 27;

  private final INDArray array;
  private final Pointer start;
  private final boolean single;
  private final FloatBuffer[] floats;
  private final DoubleBuffer[] doubles;

  private HostMemory(INDArray array) {
    this.array = array;
    single = array.dataType() == DataType.FLOAT;
    int width = array.dataType().width();
    int segments = Parallel.pieces(array.length(), SEGMENT);
    floats = new FloatBuffer[segments];
    doubles = new DoubleBuffer[segments];
    var first = new BytePointer(array.data().addressPointer());
    start = single ? new FloatPointer(first) : new DoublePointer(first);
    for (int i = 0; i < segments; i++) {
      long from = (long) i * SEGMENT * width;
      long to = Math.min((i + 1L) * SEGMENT, array.length()) * width;
      ByteBuffer bytes =
          first
              .getPointer(from)
              .capacity(to)
              .limit(to)
              .asByteBuffer()
              .slice()
              .order(ByteOrder.nativeOrder());
      floats[i] = bytes.asFloatBuffer();
      doubles[i] = bytes.asDoubleBuffer();
    }
  }

  public static HostMemory reading(INDArray array) {
    // The CUDA backend makes the host buffer on first use, without a lock of its own.
    synchronized (array.data()) {
      Nd4j.getAffinityManager().ensureLocation(array, Location.HOST);
    }
    return new HostMemory(array);
  }

  /** The next ND4J operation on the array sees what was written before it. */
  public static HostMemory writing(INDArray array) {
    HostMemory memory = reading(array);
    Nd4j.getAffinityManager().tagLocation(array, Location.HOST);
    return memory;
  }

  public boolean isFloat() {
    return single;
  }

  /** The matrix that starts at that entry. */
  public BlasMatrix matrix(long at, int stride, boolean transposed) {
    return new BlasMatrix(start, at, stride, transposed);
  }

  public BlasVector vector(long at, int count) {
    return new BlasVector(start.getPointer(at), count);
  }

  public double get(long at) {
    int segment = (int) (at / SEGMENT);
    int index = (int) (at % SEGMENT);
    return isFloat() ? floats[segment].get(index) : doubles[segment].get(index);
  }

  public void set(long at, double value) {
    int segment = (int) (at / SEGMENT);
    int index = (int) (at % SEGMENT);
    if (isFloat()) {
      floats[segment].put(index, (float) value);
    } else {
      doubles[segment].put(index, value);
    }
  }

  public void read(long at, float[] into, int count) {
    if (isFloat() && inOneSegment(at, count)) {
      floats[(int) (at / SEGMENT)].get((int) (at % SEGMENT), into, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = (float) get(at + i);
      }
    }
  }

  public void read(long at, double[] into, int count) {
    if (!isFloat() && inOneSegment(at, count)) {
      doubles[(int) (at / SEGMENT)].get((int) (at % SEGMENT), into, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = get(at + i);
      }
    }
  }

  public void write(long at, float[] from, int count) {
    if (isFloat() && inOneSegment(at, count)) {
      floats[(int) (at / SEGMENT)].put((int) (at % SEGMENT), from, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        set(at + i, from[i]);
      }
    }
  }

  public void write(long at, double[] from, int count) {
    if (!isFloat() && inOneSegment(at, count)) {
      doubles[(int) (at / SEGMENT)].put((int) (at % SEGMENT), from, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        set(at + i, from[i]);
      }
    }
  }

  public double[] toDoubles() {
    double[] values = new double[(int) array.length()];
    read(0, values, values.length);
    return values;
  }

  /**
   * A new column-major array of those values, on the device too: LAPACK there would not fetch them.
   */
  public static INDArray arrayOf(DataType type, double[] values, long... shape) {
    INDArray array = Backend.zeros(type, shape);
    writing(array).write(0, values, values.length);
    Nd4j.getAffinityManager().ensureLocation(array, Location.DEVICE);
    return array;
  }

  private static boolean inOneSegment(long at, int count) {
    return at % SEGMENT + count <= SEGMENT;
  }
}
