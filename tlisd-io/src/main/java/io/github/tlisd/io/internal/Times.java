package io.github.tlisd.io.internal;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times as cameras write them, in headers and in file names. */
public final class Times {
  private static final Pattern IN_HEADER =
      Pattern.compile(
          "(\\d{4})\\D ?(\\d\\d?)\\D ?(\\d\\d?)\\D ?(\\d\\d?)\\D ?(\\d\\d?)\\D ?(\\d\\d?)");

  /** The year first and 24 hours with seconds: every other order can be read in two ways. */
  private static final Pattern IN_NAME =
      Pattern.compile(
          "(?<!\\d)(199\\d|20\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)(?:[-_. T]{0,3}| at )"
              + "(\\d\\d)[-_.:h]?(\\d\\d)[-_.:m]?(\\d\\d)(?:\\d{3})?(?!\\d|[\\h_-]?[AaPp][Mm](?![A-Za-z]))");

  private Times() {}

  /** Year to second as written, whatever the zone; null if that is no time. */
  public static @Nullable LocalDateTime inHeader(@Nullable String text) {
    return IN_HEADER
        .matcher(String.valueOf(text))
        .results()
        .findFirst()
        .flatMap(Times::of)
        .orElse(null);
  }

  /** The time in a file's own name, if it holds exactly one. */
  public static @Nullable LocalDateTime inName(String file) {
    List<LocalDateTime> times =
        IN_NAME
            .matcher(Storage.lastName(file))
            .results()
            .flatMap(match -> of(match).stream())
            .distinct()
            .toList();
    return times.size() == 1 ? times.get(0) : null;
  }

  /** A name without the times in it. */
  static String removedFrom(String name) {
    return IN_NAME.matcher(name).replaceAll("");
  }

  /** As EXIF writes it, such as +02:00; null if that is no offset. */
  public static @Nullable ZoneOffset offset(@Nullable String text) {
    try {
      return text == null ? null : ZoneOffset.of(text.trim());
    } catch (DateTimeException e) {
      return null;
    }
  }

  public static Optional<LocalDateTime> of(
      int year, int month, int day, int hour, int minute, int second) {
    try {
      return Optional.of(LocalDateTime.of(year, month, day, hour, minute, second));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<LocalDateTime> of(MatchResult text) {
    int[] parts = IntStream.rangeClosed(1, 6).map(i -> Integer.parseInt(text.group(i))).toArray();
    return of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
  }
}
