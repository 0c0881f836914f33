package io.github.tlisd.detect.internal.pipeline;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/**
 * Adds up the shares of a job that are done, on any thread. Its listener hears of them only on the
 * thread that started the job.
 */
public final class Meter {
  private final DoubleAdder total;
  private final Thread owner;
  private final DoubleConsumer listener;
  private final double weight;

  private Meter(DoubleAdder total, Thread owner, DoubleConsumer listener, double weight) {
    this.total = total;
    this.owner = owner;
    this.listener = listener;
    this.weight = weight;
  }

  public static Meter of(DoubleConsumer listener) {
    return new Meter(new DoubleAdder(), Thread.currentThread(), listener, 1);
  }

  public static Meter none() {
    return of(share -> {});
  }

  /** A meter for that share of this one's work. */
  public Meter part(double share) {
    return new Meter(total, owner, listener, weight * share);
  }

  public void add(double share) {
    total.add(weight * share);
    if (Thread.currentThread().equals(owner)) {
      listener.accept(Math.min(1, total.sum()));
    }
  }
}
