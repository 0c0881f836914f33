package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.verdicts.Pile;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keeps together the files that a camera took at one trigger. */
final class Bursts {
  /** Cameras shoot a burst at up to a few seconds a photo, and their clocks give whole seconds. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  private record Shot(Placing placing, String camera, LocalDateTime time) {}

  private Bursts() {}

  /** Gives each file the earliest pile in its burst. One without a time is in none. */
  static List<Placing> together(List<Placing> placings) {
    List<Shot> shots =
        placings.stream()
            .flatMap(placing -> shot(placing).stream())
            .sorted(Comparator.comparing(Shot::camera).thenComparing(Shot::time))
            .toList();
    Map<String, Pile> piles = new HashMap<>();
    int first = 0;
    for (int end = 1; end <= shots.size(); end++) {
      if (end == shots.size() || !follows(shots.get(end - 1), shots.get(end))) {
        List<Shot> burst = shots.subList(first, end);
        Pile pile =
            burst.stream().map(shot -> shot.placing.pile()).reduce(Pile.EMPTY, Pile::earlierOf);
        burst.forEach(shot -> piles.put(shot.placing.file(), pile));
        first = end;
      }
    }
    return placings.stream()
        .map(own -> new Placing(own.file(), piles.getOrDefault(own.file(), own.pile()), own.row()))
        .toList();
  }

  private static boolean follows(Shot earlier, Shot later) {
    return earlier.camera.equals(later.camera)
        && Duration.between(earlier.time, later.time).compareTo(LONGEST_PAUSE) <= 0;
  }

  private static Optional<Shot> shot(Placing placing) {
    try {
      return Optional.ofNullable(placing.row())
          .filter(row -> !row.time().isEmpty())
          .map(row -> new Shot(placing, row.camera(), LocalDateTime.parse(row.time())));
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(
          "The times in "
              + ResultFiles.FRAMES
              + " have been changed, so bursts cannot be found; run detect again",
          e);
    }
  }
}
