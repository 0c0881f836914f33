package io.github.tlisd.detect.internal.survey;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a camera that goes by the clock from one that animals set off. */
final class TimeLapses {
  /** In seconds. Shorter pauses are those of a burst, which a time-lapse camera may also take. */
  private static final long LEAST_INTERVAL = 10;

  /** Fewer pauses could agree by chance. */
  private static final int LEAST_PAUSES = 8;

  /** A camera wakes a second late, or drifts by this share of its interval. */
  private static final double DRIFT = 0.02;

  /** The others end in a triggered photo, or a change of the batteries. */
  private static final double REGULAR = 0.7;

  private TimeLapses() {}

  /** Whether most pauses between those times are whole intervals; photos may have been deleted. */
  static boolean areRegular(List<LocalDateTime> times) {
    List<LocalDateTime> sorted = times.stream().sorted().toList();
    long[] pauses =
        IntStream.range(1, sorted.size())
            .mapToLong(k -> Duration.between(sorted.get(k - 1), sorted.get(k)).toSeconds())
            .filter(pause -> pause >= LEAST_INTERVAL)
            .sorted()
            .toArray();
    return pauses.length >= LEAST_PAUSES
        && IntStream.of(10, 4, 2)
            .anyMatch(part -> mostlyMultiples(pauses, pauses[pauses.length / part]));
  }

  private static boolean mostlyMultiples(long[] pauses, long interval) {
    double slack = Math.max(1, DRIFT * interval);
    return Arrays.stream(pauses)
            .filter(
                pause -> Math.abs(Math.IEEEremainder((double) pause, (double) interval)) <= slack)
            .count()
        >= REGULAR * pauses.length;
  }
}
