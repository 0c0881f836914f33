package io.github.tlisd.io.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The running number that a camera puts into its files' names. */
public final class FileCounters {
  /** The last number of a name, and what stands before and after it. */
  private static final Pattern LAST =
      Pattern.compile("(.*\\D|)(\\d{1,18})([^\\d/]*)", Pattern.DOTALL);

  /** The same where a short number follows, as when a second IMG_0001 is copied into a folder. */
  private static final Pattern BEFORE_SHORT =
      Pattern.compile("(.*\\D|)(\\d{3,18})([^\\d/]+\\d{1,2}[^\\d/]*)", Pattern.DOTALL);

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{3,}");

  /** Photos may have been deleted. A longer step is that of a counter which began again. */
  private static final int LONGEST_STEP = 100;

  private FileCounters() {}

  /** Whether two paths differ only in their endings, and in a counter that rose by at most that. */
  public static boolean isWithin(String earlier, String later, int most) {
    return isWithin(earlier, later, most, LAST) || isWithin(earlier, later, most, BEFORE_SHORT);
  }

  private static boolean isWithin(String earlier, String later, int most, Pattern counter) {
    Matcher one = counter.matcher(Storage.stem(earlier));
    Matcher other = counter.matcher(Storage.stem(later));
    if (!one.matches() || !other.matches() || !rest(one).equals(rest(other))) {
      return false;
    }
    long step = Long.parseLong(other.group(2)) - Long.parseLong(one.group(2));
    return step >= 0 && step <= most;
  }

  /** Whether one camera's counter may have given the later name after the earlier. */
  public static boolean goesOn(String earlier, String later) {
    return isWithin(earlier, later, LONGEST_STEP);
  }

  /** Whether a file's own name has a number, and no time whose digits could be taken for one. */
  public static boolean isCounted(String file) {
    String name = Storage.lastName(Storage.stem(file));
    return LAST.matcher(name).matches() && Times.removedFrom(name).equals(name);
  }

  /**
   * Gives what stays of the name of one of those files from photo to photo: all but its time and
   * counter. Of two numbers, the counter is the one that leaves fewer series.
   */
  public static UnaryOperator<String> seriesAmong(List<String> files) {
    Map<String, String> byLast = new HashMap<>();
    Map<String, String> byLong = new HashMap<>();
    for (String file : files) {
      byLast.put(file, series(file, LAST));
      byLong.put(file, series(file, BEFORE_SHORT, LAST));
    }
    Map<String, String> series =
        Set.copyOf(byLong.values()).size() < Set.copyOf(byLast.values()).size() ? byLong : byLast;
    return file -> Objects.requireNonNull(series.get(file));
  }

  private static String series(String file, Pattern... counters) {
    String name = Storage.lastName(Storage.stem(file));
    String timeless = Times.removedFrom(name);
    if (!timeless.equals(name)) {
      return LONG_NUMBER.matcher(timeless).replaceAll("");
    }
    return Stream.of(counters)
        .map(counter -> counter.matcher(name))
        .filter(Matcher::matches)
        .findFirst()
        .map(FileCounters::rest)
        .orElse(name);
  }

  private static String rest(Matcher counted) {
    return counted.group(1) + "/" + counted.group(3);
  }
}
