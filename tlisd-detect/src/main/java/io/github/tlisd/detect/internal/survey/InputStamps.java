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
import org.jspecify.annotations.Nullable;

/**
 * Which photos the results of an earlier release are of. Its frames.csv does not say, but its
 * journal holds a stamp of each file's name and content.
 */
final class InputStamps {
  private final long[] sorted;

  /** Of all the files, without their names. */
  private final long[] checksums;

  private InputStamps(long[] sorted, long[] checksums) {
    this.sorted = sorted;
    this.checksums = checksums;
  }

  static Optional<InputStamps> in(Path results) {
    return Journal.entriesOf(results).flatMap(entry -> Stream.ofNullable(of(entry))).findFirst();
  }

  private static @Nullable InputStamps of(Journal.Entry entry) {
    Journal.Written table = entry.files().get(ResultFiles.FRAMES);
    long[] stamps = entry.input();
    return table == null || stamps == null ? null : new InputStamps(stamps, table.sources());
  }

  /** That of the file which had the name. It is slow, since it tries every checksum. */
  Content contentOf(String file) {
    long name = scrambled(file);
    return Arrays.stream(checksums)
        .filter(checksum -> has(checksum, name))
        .mapToObj(checksum -> new Content(checksum >>> Integer.SIZE, (int) checksum))
        .findFirst()
        .orElse(Content.ANOTHER);
  }

  /**
   * Whether the run saw that file with that content. One that it did not decode, it knew by kind.
   */
  boolean include(Storage input, String file, Content content) {
    long name = scrambled(file);
    return has(content.checksum(), name)
        || has((file + FileFormat.of(input, file).kind()).hashCode(), name);
  }

  private boolean has(long identity, long name) {
    return Arrays.binarySearch(sorted, identity ^ name) >= 0;
  }

  private static long scrambled(String file) {
    return Long.rotateLeft(MediaFiles.checksum(file.getBytes(StandardCharsets.UTF_8)), 17);
  }
}
