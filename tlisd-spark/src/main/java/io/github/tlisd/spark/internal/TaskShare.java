package io.github.tlisd.spark.internal;

import io.github.tlisd.core.internal.Parallel;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;

/**
 * Keeps a task to its share of the executor: the cores that Spark gave it, and a part of the memory
 * outside the heap. Where that is short, tasks take turns, so results never depend on it.
 *
 * @param overheadMib {@code spark.executor.memoryOverhead}, or 0 where it is not set
 */
record TaskShare(int overheadMib) implements Serializable {
  /** For the JVM's own needs and the native libraries. */
  private static final int RESERVED_MIB = 512;

  private static final Map<Integer, Semaphore> BUDGETS = new ConcurrentHashMap<>();

  static {
    // JavaCPP would otherwise bound the process by a multiple of the heap.
    System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");
  }

  static TaskShare of(SparkConf conf) {
    String overhead = conf.get("spark.executor.memoryOverhead", "0").strip();
    return new TaskShare(
        (int)
            (overhead.matches("\\d+")
                ? Long.parseLong(overhead)
                : conf.getSizeAsMb("spark.executor.memoryOverhead")));
  }

  @SuppressWarnings("deprecation") // cpus() is the only form that Spark 4.0 has
  <T> T run(long offHeapBytes, Supplier<T> work) {
    int budget = Math.max(1, overheadMib - RESERVED_MIB);
    int needed = overheadMib == 0 ? 0 : (int) Math.min(budget, offHeapBytes >> 20);
    Semaphore memory = BUDGETS.computeIfAbsent(budget, size -> new Semaphore(size));
    try {
      memory.acquire(needed);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The task was stopped while it waited for memory");
    }
    try {
      TaskContext task = TaskContext.get();
      return Parallel.using(task == null ? 1 : Math.max(1, task.cpus()), work);
    } finally {
      memory.release(needed);
    }
  }
}
