package io.github.tlisd.core.internal.backend;

import io.github.tlisd.core.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Keeps the memory of closed tensors for the next ones of a job. The system hands out fresh memory
 * so slowly that it would take a sixth of a survey's time.
 *
 * <p>That memory is freed when the job ends, so no such tensor may reach a user's code. A tensor
 * gets it only by {@link #lendTo}, or as a part of one that did; never by the thread that makes it.
 */
public final class BufferPool {
  private static final ThreadLocal<@Nullable BufferPool> CURRENT = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable BufferPool> LENDER = new ThreadLocal<>();
  private static final int BYTES_A_TASK = 1 << 22;

  private final List<BytePointer> idle = new ArrayList<>();

  /** An array, and what must be called in place of closing it. */
  public record Loan(INDArray array, Runnable giveBack) {}

  private BufferPool() {}

  /** Gives this thread a pool during the work. What it lends must be closed by the end. */
  public static void during(Runnable work) {
    BufferPool before = CURRENT.get();
    var own = new BufferPool();
    CURRENT.set(own);
    try {
      work.run();
    } finally {
      CURRENT.set(before);
      own.idle.forEach(Pointer::free);
    }
  }

  /** Runs one call of {@code Tensor.zeros}, which has no parameter for a pool as it is API. */
  public <T> T lendTo(Supplier<T> zeros) {
    LENDER.set(this);
    try {
      return zeros.get();
    } finally {
      LENDER.remove();
    }
  }

  /** For that call, once. */
  public static @Nullable BufferPool takeLender() {
    BufferPool lender = LENDER.get();
    LENDER.remove();
    return lender;
  }

  /** That of this thread's job, on a CPU. */
  public static @Nullable BufferPool current() {
    BufferPool pool = CURRENT.get();
    return pool != null && Backend.onHost() ? pool : null;
  }

  public Loan zeros(DataType type, int n1, int n2, int n3) {
    long length = (long) n1 * n2 * n3;
    long bytes = length * type.width();
    BytePointer memory = take(bytes);
    Parallel.forEach(
        Parallel.pieces(bytes, BYTES_A_TASK),
        task -> {
          long from = (long) task * BYTES_A_TASK;
          Pointer.memset(memory.getPointer(from), 0, Math.min(BYTES_A_TASK, bytes - from));
        });
    var outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
    try (outside) {
      INDArray array =
          Nd4j.create(
              Nd4j.createBuffer(memory, length, type),
              new long[] {n1, n2, n3},
              new long[] {1, n1, (long) n1 * n2},
              0,
              'f',
              type);
      return new Loan(array, () -> giveBack(memory));
    }
  }

  synchronized long idleBytes() {
    return idle.stream().mapToLong(Pointer::capacity).sum();
  }

  /** One that is too small is freed, so that there are never more than were in use at once. */
  private synchronized BytePointer take(long bytes) {
    if (!idle.isEmpty()) {
      BytePointer memory = idle.remove(idle.size() - 1);
      if (memory.capacity() >= bytes) {
        return memory;
      }
      Pointer.free(memory);
    }
    // Not JavaCPP's own allocation, which is capped at the size of the heap.
    Pointer fresh = Pointer.malloc(bytes);
    if (fresh == null) {
      throw new OutOfMemoryError("Cannot allocate a tensor of " + bytes + " bytes");
    }
    return new BytePointer(fresh).capacity(bytes);
  }

  private synchronized void giveBack(BytePointer memory) {
    idle.add(memory);
  }
}
