package io.github.tlisd.detect.internal.pipeline;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/**
 * Adds up the shares of a job that are done, on any thread. Its listener hears of them only on the
 * thread that started the job.
 */
public final class ProgressMonitor {
  private final DoubleAdder total;
  private final Thread owner;
  private final DoubleConsumer listener;
  private final double weight;

  private ProgressMonitor(DoubleAdder total, Thread owner, DoubleConsumer listener, double weight) {
    this.total = total;
    this.owner = owner;
    this.listener = listener;
    this.weight = weight;
  }

  public static ProgressMonitor of(DoubleConsumer listener) {
    return new ProgressMonitor(new DoubleAdder(), Thread.currentThread(), listener, 1);
  }

  public static ProgressMonitor none() {
    return of(share -> {});
  }

  /** A monitor for that share of this one's work. */
  public ProgressMonitor part(double share) {
    return new ProgressMonitor(total, owner, listener, weight * share);
  }

  public void add(double share) {
    total.add(weight * share);
    if (Thread.currentThread().equals(owner)) {
      listener.accept(Math.min(1, total.sum()));
    }
  }
}
