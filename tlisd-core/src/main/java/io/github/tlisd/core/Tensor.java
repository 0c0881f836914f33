package io.github.tlisd.core;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.dispatch.Dispatch;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.linalg.GramSpectra;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A dense third-order tensor of n1 pixels, n2 frames and n3 slices, in float or double, held
 * column-major in an ND4J array.
 *
 * <p>Its memory is off the heap. The garbage collector frees it in time; {@link #close} frees it
 * now, which matters in a loop over large tensors. It is not safe to write from several threads,
 * except to different columns.
 */
public final class Tensor implements AutoCloseable {
  private final INDArray array;
  private final Runnable free;
  private final @Nullable BufferPool pool;
  private boolean closed;

  /** Left by a prox that finds the rank anyway, so that the solver need not compute it again. */
  private int notedRank = -1;

  /** While a solver works on this tensor, its kernels, which may hold passes not yet run. */
  private @Nullable Kernels solverKernels;

  /** And what each prox keeps for its next turn. */
  private final Map<Object, Object> kept = new HashMap<>();

  private Tensor(INDArray array, Runnable free, @Nullable BufferPool pool) {
    this.array = array;
    this.free = free;
    this.pool = pool;
  }

  /**
   * A tensor of zeros.
   *
   * @param type {@code FLOAT} or {@code DOUBLE}
   * @throws InvalidInputException if a side is empty, or there are 2³¹ entries or more, or too many
   *     for the memory
   */
  public static Tensor zeros(DataType type, int n1, int n2, int n3) {
    BufferPool lender = BufferPool.takeLender();
    Require.that(
        type == DataType.FLOAT || type == DataType.DOUBLE,
        "The type must be FLOAT or DOUBLE, but is %s",
        type);
    Require.that(
        n1 > 0 && n2 > 0 && n3 > 0,
        "The shape (%d, %d, %d) is empty; every side needs at least one entry",
        n1,
        n2,
        n3);
    double entries = (double) n1 * n2 * n3;
    String name = "A tensor of shape (" + n1 + ", " + n2 + ", " + n3 + ")";
    Backend.requireRoom(name, entries * type.width());
    Require.that(
        entries <= Integer.MAX_VALUE,
        "%s has more than 2^31 - 1 entries; split it into windows of frames",
        name);
    return allocate(type, n1, n2, n3, lender);
  }

  private static Tensor allocate(DataType type, int n1, int n2, int n3, @Nullable BufferPool pool) {
    if (pool == null) {
      INDArray array = Backend.zeros(type, n1, n2, n3);
      return new Tensor(array, array::close, null);
    }
    BufferPool.Loan loan = pool.zeros(type, n1, n2, n3);
    return new Tensor(loan.array(), loan.giveBack(), pool);
  }

  /** Zeros of the same shape and type, for which the caller has made sure of room. */
  Tensor blank() {
    return allocate(type(), n1(), n2(), n3(), pool);
  }

  /**
   * The tensor of an array of rank 3, or of rank 2 as one slice. A dense column-major array of
   * float or double is shared, unless it lives in a workspace; any other is copied, integers as
   * double.
   */
  public static Tensor of(INDArray array) {
    Require.that(
        !array.isEmpty() && array.length() > 0,
        "The array is empty; every side needs at least one entry");
    Require.that(
        array.rank() == 2 || array.rank() == 3,
        "A tensor needs 2 or 3 dimensions, but the array has shape %s",
        Arrays.toString(array.shape()));
    int n1 = (int) array.size(0);
    int n2 = (int) array.size(1);
    DataType type = array.dataType() == DataType.FLOAT ? DataType.FLOAT : DataType.DOUBLE;
    if (type == array.dataType()
        && !array.isView()
        && !array.isAttached()
        && array.ordering() == 'f'
        && Arrays.equals(array.stride(), new long[] {1, n1, (long) n1 * n2})) {
      return new Tensor(array, () -> {}, null);
    }
    Tensor copy = zeros(type, n1, n2, array.rank() == 3 ? (int) array.size(2) : 1);
    copy.array.assign(array.rank() == 3 ? array : Nd4j.expandDims(array, 2));
    return copy;
  }

  /** A copy, in double, of a matrix indexed by row and column, as one slice. */
  public static Tensor of(double[][] rows) {
    return PlainArrays.tensor(rows);
  }

  /** A copy, in double, of an array indexed by pixel, frame and slice. */
  public static Tensor of(double[][][] entries) {
    return PlainArrays.tensor(entries);
  }

  /** A copy indexed by pixel, frame and slice. */
  public double[][][] toArray() {
    return PlainArrays.array(this);
  }

  /** A copy, indexed by row and column, of a tensor of one slice. */
  public double[][] toMatrix() {
    Require.that(n3() == 1, "A tensor of shape %s is no matrix; use toArray", shape());
    return PlainArrays.matrix(this);
  }

  /** Its entries as text, slice by slice; of a long side, the first and the last three. */
  public String toText() {
    return header() + PlainArrays.text(this);
  }

  /** The array itself, not a copy, shaped (n1, n2, n3). */
  public INDArray array() {
    if (solverKernels != null) {
      solverKernels.flush();
    }
    return storage();
  }

  /** The array, with passes perhaps still queued: only for handing to {@link #kernels}. */
  INDArray storage() {
    if (closed || array.wasClosed()) {
      throw new IllegalStateException("This tensor has been closed");
    }
    return array;
  }

  /** The number of rows: pixels. */
  public int n1() {
    return (int) array.size(0);
  }

  /** The number of columns: frames. */
  public int n2() {
    return (int) array.size(1);
  }

  /** The number of frontal slices: the length of a tube. */
  public int n3() {
    return (int) array.size(2);
  }

  /** {@code FLOAT} or {@code DOUBLE}. */
  public DataType type() {
    return storage().dataType();
  }

  /** One entry. */
  public double get(int i, int j, int p) {
    return HostMemory.reading(array()).get(columnStart(j, p) + Objects.checkIndex(i, n1()));
  }

  /** A copy of frame j in slice p. */
  public float[] column(int j, int p) {
    float[] values = Workbench.floats(n1());
    HostMemory.reading(array()).read(columnStart(j, p), values, values.length);
    return values;
  }

  /** Overwrites frame j in slice p. */
  public void setColumn(int j, int p, float[] values) {
    Require.that(
        values.length == n1(), "A column needs %d values, but has %d", n1(), values.length);
    HostMemory.writing(array()).write(columnStart(j, p), values, values.length);
  }

  /** Applies a function to every entry, in place, on the host and from several threads. */
  public void replaceAll(DoubleUnaryOperator function) {
    HostMemory memory = HostMemory.writing(array());
    Parallel.forEach(
        n2() * n3(),
        column -> {
          double[] values = new double[n1()];
          long start = (long) column * values.length;
          memory.read(start, values, values.length);
          Arrays.setAll(values, i -> function.applyAsDouble(values[i]));
          memory.write(start, values, values.length);
        });
  }

  /** An independent copy. */
  public Tensor copy() {
    return copyAs(type());
  }

  /** An independent copy in the given precision. */
  public Tensor copyAs(DataType type) {
    Tensor copy = zeros(type, n1(), n2(), n3());
    Dispatch.kernels().copy(array(), copy.array);
    return copy;
  }

  /** The Frobenius norm. */
  public double norm() {
    return Math.sqrt(Dispatch.kernels().sumOfSquares(array()));
  }

  /** Frees the memory, unless it is shared with the array that was given to {@link #of}. */
  @Override
  public void close() {
    if (!closed) {
      free.run();
    }
    closed = true;
  }

  /** Shape and type, and for up to 64 entries, {@link #toText}. */
  @Override
  public String toString() {
    return closed || array.wasClosed() || array.length() > 64 ? header() : toText();
  }

  String header() {
    return closed ? "Tensor[closed]" : "Tensor[" + shape() + ", " + type() + "]";
  }

  String shape() {
    return "(" + n1() + ", " + n2() + ", " + n3() + ")";
  }

  Kernels kernels() {
    return solverKernels != null ? solverKernels : Dispatch.kernels();
  }

  void useKernels(@Nullable Kernels kernels) {
    solverKernels = kernels;
    for (Object each : kept.values()) {
      if (each instanceof Tensor tensor) {
        tensor.close();
      }
    }
    kept.clear();
  }

  /** What that owner keeps until the solve ends, made on first use; outside a solve, null. */
  <T> @Nullable T keptForSolve(Object owner, Class<T> kind, Supplier<T> fresh) {
    return solverKernels == null
        ? null
        : kind.cast(kept.computeIfAbsent(owner, key -> fresh.get()));
  }

  <T> T keptOrFresh(Object owner, Class<T> kind, Supplier<T> fresh) {
    return Objects.requireNonNullElseGet(keptForSolve(owner, kind, fresh), fresh);
  }

  GramSpectra spectra() {
    return keptOrFresh(GramSpectra.class, GramSpectra.class, GramSpectra::new);
  }

  void noteRank(int rank) {
    notedRank = rank;
  }

  int notedRank() {
    return notedRank;
  }

  private long columnStart(int j, int p) {
    return ((long) Objects.checkIndex(p, n3()) * n2() + Objects.checkIndex(j, n2())) * n1();
  }
}
