package io.github.tlisd.core.internal.kernels;

import io.github.tlisd.core.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Runs passes over tensors, strip by strip, on all cores. Passes that need nothing beyond a tube
 * can be queued: they then run one after another on each strip while it is in the cache, which
 * saves a trip to memory for each.
 */
final class Sweeps {
  /** Entries in a task: enough to hide scheduling, few enough to add up accurately in float. */
  private static final int TASK = 64 * Strip.CAPACITY;

  /** With longer tubes, a strip of every slice no longer fits in the cache. */
  static final int SHORT_TUBE = 32;

  /** Work on one strip's range, which may add to a running total. */
  interface Pass {
    void run(Scratch scratch, long at, int count, Strip total);
  }

  private final List<Pass> queue = new ArrayList<>();
  private @Nullable INDArray queuedOn;

  /** Runs a pass over a range, and returns the sum of what it added up. */
  static double over(DataType type, long from, long length, Pass pass) {
    return run(type, from, length, TASK, pass);
  }

  static double overSlice(INDArray x, int slice, Pass pass) {
    return over(x.dataType(), slice * sliceLength(x), sliceLength(x), pass);
  }

  static long sliceLength(INDArray x) {
    return x.size(0) * x.size(1);
  }

  /** Queues a pass for every entry. Only the last pass of a queue may add to the total. */
  synchronized void queueEntries(INDArray x, Pass pass) {
    long stride = sliceLength(x);
    long slices = x.size(2);
    queueTubes(
        x,
        (scratch, at, count, total) -> {
          for (int p = 0; p < slices; p++) {
            pass.run(scratch, at + p * stride, count, total);
          }
        });
  }

  /** Queues a pass for the first frontal slice; the pass visits the others itself. */
  synchronized void queueTubes(INDArray x, Pass pass) {
    queuedOn = x;
    queue.add(pass);
  }

  /** Runs what is queued, and returns the total. */
  synchronized double flush() {
    INDArray x = queuedOn;
    if (x == null) {
      return 0;
    }
    List<Pass> passes = List.copyOf(queue);
    discard();
    int task = x.size(2) > SHORT_TUBE ? Strip.CAPACITY : TASK / 8;
    return run(
        x.dataType(),
        0,
        sliceLength(x),
        task,
        (scratch, at, count, total) -> {
          for (Pass pass : passes) {
            pass.run(scratch, at, count, total);
          }
        });
  }

  synchronized void discard() {
    queue.clear();
    queuedOn = null;
  }

  private static double run(DataType type, long from, long length, int task, Pass pass) {
    return Parallel.sum(
        Parallel.pieces(length, task),
        index -> {
          long start = from + (long) index * task;
          long end = Math.min(from + length, start + task);
          try (Scratch scratch = Scratch.borrow(type)) {
            Strip total = scratch.strip(0).zero((int) Math.min(Strip.CAPACITY, end - start));
            for (long at = start; at < end; at += Strip.CAPACITY) {
              pass.run(scratch, at, (int) Math.min(Strip.CAPACITY, end - at), total);
            }
            return total.sum();
          }
        });
  }
}
