package io.github.tlisd.core.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends a step the arrays that the thread's last steps used. A frame passes through tens of
 * megabytes of them, for which a collector would grow the heap to gigabytes.
 *
 * <p>Nothing lent may outlive its step, so a step copies what it returns, and calls no code of the
 * user's. With assertions on, lent arrays are spoilt at its end, so that a test notices.
 */
public final class Workbench {
  /** Smaller arrays are not worth the search. */
  private static final int LEAST_FLOATS = 1 << 10;

  /** Twice what a frame of the usual size needs; but for all cores, an eighth of the heap. */
  private static final long MOST_FLOATS =
      Math.min(
          1 << 22,
          Runtime.getRuntime().maxMemory()
              / (8L * Float.BYTES * Runtime.getRuntime().availableProcessors()));

  private static final boolean SPOILS = Workbench.class.desiredAssertionStatus();

  private static final ThreadLocal<@Nullable Workbench> LENDER = new ThreadLocal<>();

  /** Weak, since the thread may be the user's, and never come back. */
  private static final ThreadLocal<WeakReference<@Nullable Workbench>> LAST =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  private final Deque<float[]> lent = new ArrayDeque<>();
  private final Map<Integer, Deque<float[]>> idle = new HashMap<>();
  private int idleFloats;
  private int lentFloats;

  private Workbench() {}

  /** Runs a step. Steps may nest. */
  public static <T> T during(Supplier<T> step) {
    Workbench own = LAST.get().get();
    if (own == null) {
      own = new Workbench();
      LAST.set(new WeakReference<>(own));
    }
    Workbench before = LENDER.get();
    int outer = own.lent.size();
    LENDER.set(own);
    try {
      return step.get();
    } finally {
      LENDER.set(before);
      own.takeBackDownTo(outer);
    }
  }

  public static void during(Runnable step) {
    during(
        () -> {
          step.run();
          return true;
        });
  }

  /** Runs a step for each index, on all cores. */
  public static <T> List<T> map(int count, IntFunction<T> step) {
    return Parallel.map(count, i -> during(() -> step.apply(i)));
  }

  /** Runs work whose arrays are its own, even within a step. */
  public static void suspendedFor(Runnable work) {
    Workbench before = LENDER.get();
    LENDER.set(null);
    try {
      work.run();
    } finally {
      LENDER.set(before);
    }
  }

  /** An array that may hold anything. */
  public static float[] floats(int length) {
    Workbench lender = length < LEAST_FLOATS ? null : LENDER.get();
    return lender == null ? new float[length] : lender.lend(length);
  }

  public static float[] zeros(int length) {
    if (length < LEAST_FLOATS || LENDER.get() == null) {
      return new float[length];
    }
    float[] values = floats(length);
    Arrays.fill(values, 0);
    return values;
  }

  public static float[] copyOf(float[] values) {
    if (values.length < LEAST_FLOATS || LENDER.get() == null) {
      return values.clone();
    }
    float[] copy = floats(values.length);
    System.arraycopy(values, 0, copy, 0, values.length);
    return copy;
  }

  private float[] lend(int length) {
    if (length > MOST_FLOATS - lentFloats) {
      return new float[length];
    }
    Deque<float[]> fitting = idle.get(length);
    float[] values = fitting == null ? null : fitting.poll();
    if (values != null) {
      idleFloats -= length;
    } else {
      if (length > MOST_FLOATS - lentFloats - idleFloats) {
        idle.clear();
        idleFloats = 0;
      }
      values = new float[length];
    }
    lent.push(values);
    lentFloats += length;
    return values;
  }

  private void takeBackDownTo(int count) {
    while (lent.size() > count) {
      float[] values = lent.pop();
      if (SPOILS) {
        Arrays.fill(values, Float.NaN);
      }
      idle.computeIfAbsent(values.length, length -> new ArrayDeque<>()).push(values);
      lentFloats -= values.length;
      idleFloats += values.length;
    }
  }
}
