package io.github.tlisd.io.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The running number that a camera puts into its files' names. */
public final class FileCounters {
  /** The last number of a name, and what stands before and after it. */
  private static final Pattern COUNTED =
      Pattern.compile("(.*\\D|)(\\d{1,18})([^\\d/]*)", Pattern.DOTALL);

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{3,}");

  private FileCounters() {}

  /** Whether two paths differ only in their endings, and in a counter that rose by at most that. */
  public static boolean isWithin(String earlier, String later, int most) {
    Matcher one = COUNTED.matcher(Storage.stem(earlier));
    Matcher other = COUNTED.matcher(Storage.stem(later));
    if (!one.matches() || !other.matches() || !rest(one).equals(rest(other))) {
      return false;
    }
    long step = Long.parseLong(other.group(2)) - Long.parseLong(one.group(2));
    return step >= 0 && step <= most;
  }

  /** What stays of a file's own name from one photo to the next: all but its time and counter. */
  public static String series(String file) {
    String name = Storage.lastName(Storage.stem(file));
    String timeless = Times.removedFrom(name);
    if (!timeless.equals(name)) {
      return LONG_NUMBER.matcher(timeless).replaceAll("");
    }
    Matcher counted = COUNTED.matcher(name);
    return counted.matches() ? rest(counted) : name;
  }

  private static String rest(Matcher counted) {
    return counted.group(1) + "/" + counted.group(3);
  }
}
