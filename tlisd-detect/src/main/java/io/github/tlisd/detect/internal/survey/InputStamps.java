package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which photos the results of an earlier release are of. Its frames.csv does not say, but its
 * journal holds a stamp of each file's name and content.
 */
final class InputStamps {
  private final long[] sorted;

  private InputStamps(long[] sorted) {
    this.sorted = sorted;
  }

  static Optional<InputStamps> in(Path results) {
    return Journal.entriesOf(results)
        .filter(entry -> entry.files().containsKey(ResultFiles.FRAMES))
        .flatMap(entry -> Stream.ofNullable(entry.input()))
        .findFirst()
        .map(InputStamps::new);
  }

  /**
   * Whether the run saw that file with that content. One that it did not decode, it knew by kind.
   */
  boolean include(Storage input, String file, Content content) {
    return include(file, content.checksum())
        || include(file, (file + FileFormat.of(input, file).kind()).hashCode());
  }

  private boolean include(String file, long identity) {
    long name = MediaFiles.checksum(file.getBytes(StandardCharsets.UTF_8));
    return Arrays.binarySearch(sorted, identity ^ Long.rotateLeft(name, 17)) >= 0;
  }
}
