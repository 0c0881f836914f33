package io.github.tlisd.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loops on all cores. Callers split work by the data alone and combine results in index order, so
 * the thread count never changes a result. Loops may nest.
 */
public final class Parallel {
  private static final Team ALL_CORES = new Team(Runtime.getRuntime().availableProcessors());
  private static final ThreadLocal<Team> CHOSEN = ThreadLocal.withInitial(() -> ALL_CORES);

  private Parallel() {}

  /** Runs {@code work} with its loops on that many threads; 0 keeps the caller's choice. */
  public static <T> T using(int threads, Supplier<T> work) {
    if (threads == 0) {
      return work.get();
    }
    Team before = CHOSEN.get();
    var own = new Team(threads);
    CHOSEN.set(own);
    try {
      return work.get();
    } finally {
      CHOSEN.set(before);
      own.helpers.shutdown();
    }
  }

  public static void using(int threads, Runnable work) {
    using(
        threads,
        () -> {
          work.run();
          return true;
        });
  }

  public static int threads() {
    return CHOSEN.get().size;
  }

  public static void forEach(int count, IntConsumer body) {
    Team team = CHOSEN.get();
    var next = new AtomicInteger();
    var unfinished = new AtomicInteger(count);
    var failure = new AtomicReference<@Nullable Throwable>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                body.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              unfinished.decrementAndGet();
            }
          }
        };
    for (int helper = 1; helper < Math.min(count, team.size); helper++) {
      team.helpers.execute(drain);
    }
    Workbench.suspendedFor(drain);
    while (unfinished.get() > 0) {
      team.helpOrPause();
    }
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  public static <T> List<T> map(int count, IntFunction<T> body) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, body.apply(i)));
    return results;
  }

  public static double sum(int count, IntToDoubleFunction body) {
    double[] parts = new double[count];
    forEach(count, i -> parts[i] = body.applyAsDouble(i));
    return Arrays.stream(parts).sum();
  }

  /** The number of pieces of at most {@code size} that make up {@code length}. */
  public static int pieces(long length, int size) {
    return (int) ((length + size - 1) / size);
  }

  /**
   * The caller and its helpers. A thread that waits for a loop takes up nested loops meanwhile,
   * which a blocked join in a ForkJoinPool does not.
   */
  private static final class Team {
    private static final long PAUSE_NANOS = 20_000;

    final int size;
    final ThreadPoolExecutor helpers;

    Team(int size) {
      this.size = size;
      int count = Math.max(1, size - 1);
      helpers =
          new ThreadPoolExecutor(
              count, count, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), this::newThread);
      helpers.allowCoreThreadTimeOut(true);
    }

    private Thread newThread(Runnable work) {
      var thread =
          new Thread(
              () -> {
                CHOSEN.set(this);
                work.run();
              },
              "tlisd-worker");
      thread.setDaemon(true);
      return thread;
    }

    void helpOrPause() {
      Runnable waiting = helpers.getQueue().poll();
      if (waiting != null) {
        Workbench.suspendedFor(waiting);
      } else {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
