package io.github.tlisd.cli;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The time that a job still needs. It goes by the recent pace, so that work which was only resumed
 * soon stops counting, and it smooths the time of the finish, so that it counts down steadily.
 */
final class Estimate {
  /**
   * Seconds before the first guess, over which the pace is taken, and over which guesses are
   * smoothed.
   */
  private static final double PATIENCE = 3;

  private static final double MEMORY = 90;
  private static final double SMOOTHING = 8;

  private record Reading(double seconds, double share) {}

  private final Deque<Reading> readings = new ArrayDeque<>();
  private double finish = Double.NaN;

  synchronized Optional<Duration> remaining(double now, double share) {
    double step = readings.isEmpty() ? 0 : now - readings.getLast().seconds;
    readings.addLast(new Reading(now, share));
    while (now - readings.getFirst().seconds > MEMORY) {
      readings.removeFirst();
    }
    Reading first = readings.getFirst();
    if (now - first.seconds >= PATIENCE && share > first.share) {
      double guess = now + (1 - share) * (now - first.seconds) / (share - first.share);
      // Near the end, a slow answer would be a wrong one.
      double smoothing = Math.min(SMOOTHING, (guess - now) / 4);
      finish =
          Double.isNaN(finish) || step >= smoothing
              ? guess
              : finish + (guess - finish) * step / smoothing;
    }
    return Double.isNaN(finish)
        ? Optional.empty()
        : Optional.of(Duration.ofSeconds(Math.round(Math.max(0, finish - now))));
  }
}
