package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.core.internal.kernels.Kernels;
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
  private static final int SHORT_TUBE = 32;

  /** The length of strips then. */
  private static final int SHORT_STRIP = 512;

  /** Work on one strip's range, which may add to the scratch's total. */
  interface Pass {
    void run(Scratch scratch, long at, int count);
  }

  /** A pass over tubes visits every slice itself; one over entries is given each slice in turn. */
  private record Queued(Pass pass, boolean overTubes) {}

  private final List<Queued> queue = new ArrayList<>();
  private @Nullable INDArray queuedOn;

  /** Runs a pass over a range, and returns the sum of what it added up. */
  static double over(DataType type, long from, long length, Pass pass) {
    return run(type, from, length, TASK, pass);
  }

  static double overSlice(INDArray x, int slice, Pass pass) {
    return over(x.dataType(), slice * Kernels.sliceLength(x), Kernels.sliceLength(x), pass);
  }

  /** Queues a pass for every entry. Only the last pass of a queue may add to the total. */
  synchronized void queueEntries(INDArray x, Pass pass) {
    queuedOn = x;
    queue.add(new Queued(pass, false));
  }

  /** Queues a pass for the first frontal slice; the pass visits the others itself. */
  synchronized void queueTubes(INDArray x, Pass pass) {
    queuedOn = x;
    queue.add(new Queued(pass, true));
  }

  /** Runs what is queued, and returns the total. */
  synchronized double flush() {
    INDArray x = queuedOn;
    if (x == null) {
      return 0;
    }
    List<Queued> passes = List.copyOf(queue);
    discard();
    long stride = Kernels.sliceLength(x);
    int slices = (int) x.size(2);
    if (passes.stream().noneMatch(Queued::overTubes)) {
      // Memory is read fastest in few, long runs.
      Pass all = inTurn(passes, 1, 0);
      return Parallel.sum(slices, p -> overSlice(x, p, all));
    }
    int task = slices > SHORT_TUBE ? SHORT_STRIP : TASK / 8;
    return run(x.dataType(), 0, stride, task, inTurn(passes, slices, stride));
  }

  private static Pass inTurn(List<Queued> passes, int slices, long stride) {
    return (scratch, at, count) -> {
      for (Queued queued : passes) {
        for (int p = 0; p < (queued.overTubes ? 1 : slices); p++) {
          queued.pass.run(scratch, at + p * stride, count);
        }
      }
    };
  }

  synchronized void discard() {
    queue.clear();
    queuedOn = null;
  }

  private static double run(DataType type, long from, long length, int task, Pass pass) {
    return BlasThreads.off(
        () ->
            Parallel.sum(
                Parallel.pieces(length, task),
                index -> {
                  long start = from + (long) index * task;
                  long end = Math.min(from + length, start + task);
                  try (Scratch scratch = Scratch.borrow(type)) {
                    scratch.startTotal((int) Math.min(Strip.CAPACITY, end - start));
                    for (long at = start; at < end; at += Strip.CAPACITY) {
                      pass.run(scratch, at, (int) Math.min(Strip.CAPACITY, end - at));
                    }
                    return scratch.total();
                  }
                }));
  }
}
