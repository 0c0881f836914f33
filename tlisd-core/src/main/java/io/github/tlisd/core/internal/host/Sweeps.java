package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.Squares;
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

  /** Tasks by which a sum is advanced until it is known to be large. */
  private static final int FIRST_TASKS = 4;

  /** Work on one strip's range, which may add to the scratch's total. */
  interface Pass {
    void run(Scratch scratch, long at, int count);
  }

  /**
   * A pass over tubes visits every slice itself; one over entries is given each slice in turn.
   *
   * @param tubesOf the only array that a pass over tubes changes; null for one over entries
   * @param from the tubes before this one have had the pass
   */
  private record Queued(Pass pass, @Nullable INDArray tubesOf, long from) {
    boolean overTubes() {
      return tubesOf != null;
    }
  }

  private final List<Queued> queue = new ArrayList<>();
  private @Nullable INDArray queuedOn;

  /** The sum to which the queued passes add. */
  private @Nullable Sum open;

  private final class Sum implements Squares {
    private double known;

    @Override
    public double total() {
      if (open == this) {
        flush();
      }
      return known;
    }

    @Override
    public boolean exceeds(double bound) {
      for (int tasks = FIRST_TASKS; open == this && !(known > bound); tasks *= 2) {
        runFirst(tasks);
      }
      return known > bound;
    }
  }

  /** Runs a pass over a range, and returns the sum of what it added up. */
  static double over(DataType type, long from, long length, Pass pass) {
    return run(type, from, length, TASK, pass);
  }

  static double overSlice(INDArray x, int slice, Pass pass) {
    return over(x.dataType(), slice * Kernels.sliceLength(x), Kernels.sliceLength(x), pass);
  }

  /** Queues a pass for every entry. */
  synchronized void queueEntries(INDArray x, Pass pass) {
    queuedOn = x;
    queue.add(new Queued(pass, null, 0));
  }

  /** The same for a pass that adds to the total. */
  synchronized Squares queueSum(INDArray x, Pass pass) {
    if (open != null) {
      flush();
    }
    queueEntries(x, pass);
    open = new Sum();
    return open;
  }

  /** Queues a pass for the first frontal slice; the pass visits the others itself. */
  synchronized void queueTubes(INDArray x, Pass pass) {
    queuedOn = x;
    queue.add(new Queued(pass, x, 0));
  }

  /** Runs what is queued. */
  synchronized void flush() {
    INDArray x = queuedOn;
    if (x != null && queue.stream().noneMatch(each -> each.overTubes() || each.from > 0)) {
      // Memory is read fastest in few, long runs.
      Pass all = inTurn(List.copyOf(queue), 1, 0);
      Sum sum = open;
      discard();
      add(sum, Parallel.sum((int) x.size(2), p -> overSlice(x, p, all)));
    } else {
      runFirst(Integer.MAX_VALUE);
    }
  }

  /** The same, unless it surely leaves that array alone, and so can wait to share a sweep. */
  @SuppressWarnings("ReferenceEquality")
  synchronized void flushFor(INDArray x) {
    if (queue.stream().anyMatch(each -> !each.overTubes() || each.tubesOf == x)) {
      flush();
    }
  }

  /** Runs what is queued on the next so many tasks of tubes. */
  private synchronized void runFirst(int tasks) {
    INDArray x = queuedOn;
    if (x == null) {
      return;
    }
    List<Queued> passes = List.copyOf(queue);
    Sum sum = open;
    long stride = Kernels.sliceLength(x);
    int slices = (int) x.size(2);
    int task = slices > SHORT_TUBE ? SHORT_STRIP : TASK / 8;
    long from = passes.stream().mapToLong(Queued::from).min().orElseThrow();
    long to = Math.min(stride, from + (long) tasks * task);
    if (to == stride) {
      discard();
    }
    queue.replaceAll(each -> new Queued(each.pass, each.tubesOf, Math.max(each.from, to)));
    add(sum, run(x.dataType(), from, to - from, task, inTurn(passes, slices, stride)));
  }

  private static void add(@Nullable Sum sum, double amount) {
    if (sum != null) {
      sum.known += amount;
    }
  }

  private static Pass inTurn(List<Queued> passes, int slices, long stride) {
    return (scratch, at, count) -> {
      for (Queued queued : passes) {
        for (int p = 0; at >= queued.from && p < (queued.overTubes() ? 1 : slices); p++) {
          queued.pass.run(scratch, at + p * stride, count);
        }
      }
    };
  }

  synchronized void discard() {
    queue.clear();
    queuedOn = null;
    open = null;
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
                    scratch.startTotal();
                    for (long at = start; at < end; at += Strip.CAPACITY) {
                      pass.run(scratch, at, (int) Math.min(Strip.CAPACITY, end - at));
                    }
                    return scratch.total();
                  }
                }));
  }
}
