package io.github.tlisd.detect.internal.sorting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a drive makes of names. exFAT, FAT and NTFS refuse some characters and ignore case. Only an
 * empty file can tell, so one is tried once a name raises the question.
 */
final class DriveNames {
  private static final Pattern DOUBTFUL = Pattern.compile("[\"*:<>?\\\\|\\x00-\\x1f]");

  private final Path folder;
  private final Map<String, Boolean> allowed = new HashMap<>();
  private @Nullable Boolean ignoresCase;

  /** Of a folder that exists. */
  DriveNames(Path folder) {
    this.folder = folder;
  }

  /** With an underscore for each character that the drive refuses. */
  String fitting(String name) {
    return DOUBTFUL
        .matcher(name)
        .replaceAll(
            found ->
                allowed.computeIfAbsent(found.group(), this::allows)
                    ? Matcher.quoteReplacement(found.group())
                    : "_");
  }

  boolean ignoresCase() {
    if (ignoresCase == null) {
      ignoresCase = findsAgain("a", "A");
    }
    return ignoresCase;
  }

  /** A folder that takes no file at all fails later, with the true reason. */
  private boolean allows(String character) {
    return findsAgain(character, character) || !findsAgain("a", "a");
  }

  private boolean findsAgain(String written, String sought) {
    // A name that is passed over as litter, should a kill leave it behind.
    String pattern = "." + UUID.randomUUID() + "%s.part";
    try {
      Path trial = Files.createFile(folder.resolve(String.format(Locale.ROOT, pattern, written)));
      try {
        return Files.exists(folder.resolve(String.format(Locale.ROOT, pattern, sought)));
      } finally {
        Files.delete(trial);
      }
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}
