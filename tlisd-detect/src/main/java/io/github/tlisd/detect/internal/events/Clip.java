package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.FileCounters;
import io.github.tlisd.io.internal.Storage;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A short video, such as a camera trap records after its photos.
 *
 * @param fingerprint decodes one of its frames
 */
public record Clip(
    String file, @Nullable LocalDateTime start, Supplier<Optional<Fingerprint>> fingerprint) {
  /** A longer video was not set off by one visitor. */
  public static final Duration LONGEST = Duration.ofMinutes(2);

  /** Earlier photos that are compared: enough to reach past the bursts of other cameras. */
  private static final int REACH = 24;

  /** A clip's header and a photo's may be written in either order. */
  private static final int SLACK_SECONDS = 5;

  /**
   * The photo that it follows, by the camera's counter or else by time and view. The counter goes
   * first, since many cameras zoom in for video, and write no time.
   *
   * @param byName the photos, by their paths without endings, in natural order
   */
  Optional<Photo> after(
      NavigableMap<String, Photo> byName,
      NavigableMap<LocalDateTime, List<Photo>> byTime,
      ToIntFunction<Photo> camera) {
    return byName.headMap(Storage.stem(file), true).descendingMap().values().stream()
        .limit(REACH)
        .filter(photo -> FileCounters.isWithin(photo.file(), file, 1))
        .findFirst()
        .or(() -> mostAlike(byTime, camera));
  }

  private Optional<Photo> mostAlike(
      NavigableMap<LocalDateTime, List<Photo>> byTime, ToIntFunction<Photo> camera) {
    if (start == null) {
      return Optional.empty();
    }
    List<Photo> before =
        byTime.headMap(start.plusSeconds(SLACK_SECONDS), true).descendingMap().values().stream()
            .flatMap(List::stream)
            .limit(REACH)
            .toList();
    return before.isEmpty()
        ? Optional.empty()
        : fingerprint.get().flatMap(own -> latestOfBestCamera(before, own, camera));
  }

  private static Optional<Photo> latestOfBestCamera(
      List<Photo> latestFirst, Fingerprint own, ToIntFunction<Photo> camera) {
    ToDoubleFunction<Photo> likeness = photo -> own.likenessToTaller(photo.fingerprint());
    return latestFirst.stream()
        .max(Comparator.comparingDouble(likeness))
        .filter(best -> likeness.applyAsDouble(best) > Fingerprint.LIKELY)
        .flatMap(
            best ->
                latestFirst.stream()
                    .filter(photo -> camera.applyAsInt(photo) == camera.applyAsInt(best))
                    .findFirst());
  }
}
