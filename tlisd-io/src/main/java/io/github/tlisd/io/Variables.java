package io.github.tlisd.io;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the array to read from a file that may hold several. */
final class Variables {
  static final String NOT_A_TENSOR =
      "its variable is complex or has more than 3 dimensions; reshape it to a real (pixels, frames,"
          + " slices)";

  private Variables() {}

  /**
   * The only one that fits.
   *
   * @param asked the name that was asked for, or null
   * @param names of all that the file holds
   */
  static <T> T only(Map<String, T> fitting, @Nullable String asked, Collection<String> names)
      throws IOException {
    if (fitting.size() != 1) {
      throw new IOException(
          (asked == null
                  ? "it has " + fitting.size() + " numeric matrices"
                  : "it has no numeric variable " + asked)
              + "; name one of "
              + names);
    }
    return fitting.values().iterator().next();
  }
}
