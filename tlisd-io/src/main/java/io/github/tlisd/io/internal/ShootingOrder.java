package io.github.tlisd.io.internal;

import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The order in which photos were taken. */
public final class ShootingOrder {
  /** Names with their runs of digits as numbers, so that f2 comes before f10, in any locale. */
  public static final Comparator<String> NATURAL =
      ((Comparator<String>) ShootingOrder::compareNaturally)
          .thenComparing(Comparator.naturalOrder());

  private ShootingOrder() {}

  /** By time, then by name. A photo without a time stays after the one before it by name. */
  public static <T> List<T> sorted(
      List<T> photos, Function<T, String> name, Function<T, @Nullable LocalDateTime> time) {
    List<T> byName = photos.stream().sorted(Comparator.comparing(name, NATURAL)).toList();
    List<LocalDateTime> times = new ArrayList<>();
    LocalDateTime last = LocalDateTime.MIN;
    for (T photo : byName) {
      last = Objects.requireNonNullElse(time.apply(photo), last);
      times.add(last);
    }
    return IntStream.range(0, byName.size())
        .boxed()
        .sorted(Comparator.comparing(times::get))
        .map(byName::get)
        .toList();
  }

  /** The same, where offsets from UTC order the hour that the end of summer time repeats. */
  public static <T> List<T> sorted(
      List<T> photos,
      Function<T, String> name,
      Function<T, @Nullable LocalDateTime> time,
      Function<T, @Nullable ZoneOffset> offset) {
    return sorted(photos, name, steadyTimes(photos, time, offset));
  }

  /**
   * Their times in UTC, or as they are if none has an offset. A photo without one takes that of the
   * photo before it in time.
   */
  public static <T> Function<T, @Nullable LocalDateTime> steadyTimes(
      List<T> photos,
      Function<T, @Nullable LocalDateTime> time,
      Function<T, @Nullable ZoneOffset> offset) {
    NavigableMap<LocalDateTime, ZoneOffset> offsets = new TreeMap<>();
    for (T photo : photos) {
      LocalDateTime local = time.apply(photo);
      ZoneOffset own = offset.apply(photo);
      if (local != null && own != null) {
        offsets.merge(local, own, BinaryOperator.minBy(Comparator.naturalOrder()));
      }
    }
    return photo -> {
      LocalDateTime local = time.apply(photo);
      if (local == null || offsets.isEmpty()) {
        return local;
      }
      ZoneOffset near =
          Objects.requireNonNullElse(offsets.floorEntry(local), offsets.firstEntry()).getValue();
      return local.minusSeconds(
          Objects.requireNonNullElse(offset.apply(photo), near).getTotalSeconds());
    };
  }

  private static int compareNaturally(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = digitsEnd(a, i);
      int endB = digitsEnd(b, j);
      boolean numbers = endA > i && endB > j;
      int order =
          numbers
              ? new BigInteger(a.substring(i, endA)).compareTo(new BigInteger(b.substring(j, endB)))
              : Character.toLowerCase(a.charAt(i)) - Character.toLowerCase(b.charAt(j));
      if (order != 0) {
        return order;
      }
      i = numbers ? endA : i + 1;
      j = numbers ? endB : j + 1;
    }
    return (a.length() - i) - (b.length() - j);
  }

  private static int digitsEnd(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
