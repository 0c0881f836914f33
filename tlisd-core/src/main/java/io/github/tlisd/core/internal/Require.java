package io.github.tlisd.core.internal;

import io.github.tlisd.core.InvalidInputException;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/** Argument checks whose messages name the culprit. */
public final class Require {
  private Require() {}

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more dependency
  public static void that(boolean condition, String format, Object... values) {
    if (!condition) {
      throw new InvalidInputException(String.format(Locale.ROOT, format, values));
    }
  }

  public static double positive(String name, double value) {
    that(
        value > 0 && Double.isFinite(value),
        "%s must be positive and finite, but is %s",
        name,
        value);
    return value;
  }

  public static int atLeast(String name, int value, int least) {
    that(value >= least, "%s must be at least %d, but is %d", name, least, value);
    return value;
  }

  public static double between(String name, double value, double least, double most) {
    that(
        value >= least && value <= most,
        "%s must be from %s to %s, but is %s",
        name,
        least,
        most,
        value);
    return value;
  }

  public static void step(double step) {
    that(
        step >= 0 && Double.isFinite(step),
        "step must be finite and not negative, but is %s",
        step);
  }

  public static void notInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Stopped because the thread was interrupted");
    }
  }
}
