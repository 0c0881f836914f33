package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes results and loses nothing. A file is replaced or deleted only if a run wrote it as it
 * stands, from input that is still there. Any other is first moved to a new folder under previous/.
 */
public final class OutputFolder {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss", Locale.ROOT);

  /** There while the pictures may be of a later run than the tables. */
  private static final String UNFINISHED = Journal.FOLDER + "/unfinished";

  private final LocalStorage out;
  private final Journal journal;

  /** The checksums of the input's files, as far as they have been read. */
  private final Set<Long> present = ConcurrentHashMap.newKeySet();

  /** The tables that this object has written, which {@link #earlier} does not know. */
  private final Map<String, List<Journal.Written>> claimed = new ConcurrentHashMap<>();

  private @Nullable Map<String, List<Journal.Written>> earlier;
  private @Nullable String previous;
  private int moved;

  public OutputFolder(Path folder, Journal journal) {
    out = new LocalStorage(folder);
    this.journal = journal;
    // Earlier releases gave this for the files that hold no frame, and so may come and go.
    present.add(0L);
  }

  /** Whether a survey was cut off between {@link #begin} and {@link #finish}. */
  public static boolean isUnfinished(Path folder) {
    return Files.exists(folder.resolve(UNFINISHED));
  }

  public void begin() {
    out.write(UNFINISHED, new byte[0]);
  }

  public void addInput(Collection<Content> files) {
    files.forEach(file -> present.add(file.checksum()));
  }

  /** Writes a picture made from the file with that checksum. */
  Journal.Written write(String file, byte[] bytes, long source) {
    long checksum = MediaFiles.checksum(bytes);
    AtomicFiles.write(
        out.path(file), stream -> stream.write(bytes), () -> makeRoom(file, checksum));
    return new Journal.Written(checksum, new long[] {source});
  }

  /** Writes files made from all of the input. */
  public void write(Map<String, AtomicFiles.Content> tables) {
    long[] sources = present.stream().mapToLong(Long::longValue).sorted().toArray();
    tables.forEach(
        (file, content) -> {
          var counted = new MediaFiles.Checksum();
          AtomicFiles.write(
              out.path(file),
              stream -> content.writeTo(counted.around(stream)),
              () -> claim(file, new Journal.Written(counted.value(), sources)));
        });
  }

  /** Both the old file and the new, so that whichever a kill leaves is not taken for a user's. */
  private void claim(String file, Journal.Written written) {
    List<Journal.Written> both =
        Stream.concat(makeRoom(file, written.checksum()).stream(), Stream.of(written)).toList();
    claimed.put(file, both);
    for (int k = 0; k < both.size(); k++) {
      journal.add(
          Journal.key("table " + file + k),
          new Journal.Entry(List.of(), List.of(), Map.of(file, both.get(k))));
    }
  }

  /** Writes the tables, and removes the files of earlier runs that no longer belong. */
  public void finish(Map<String, AtomicFiles.Content> tables) {
    write(tables);
    for (String file : journal.orphans()) {
      if (out.path(file).normalize().startsWith(out.path("").normalize())) {
        makeRoom(file, 0);
        change(
            file,
            () -> Files.isRegularFile(out.path(file)) && Files.deleteIfExists(out.path(file)));
      }
    }
    journal.forgetUnused();
    change(UNFINISHED, () -> Files.deleteIfExists(out.path(UNFINISHED)));
  }

  /** Says where files were moved to, if any were. */
  public synchronized Optional<String> warning() {
    return Optional.ofNullable(previous)
        .map(
            folder ->
                "Moved "
                    + moved
                    + (moved == 1 ? " earlier file" : " earlier files")
                    + " that this input cannot give again to "
                    + out.path(folder));
  }

  /** Gives the record of what is in the place, if a run wrote it. */
  private Optional<Journal.Written> makeRoom(String file, long newChecksum) {
    Path path = out.path(file);
    if (!Files.isSymbolicLink(path) && !Files.isRegularFile(path)) {
      return Optional.empty();
    }
    long checksum = Files.isSymbolicLink(path) ? -1 : MediaFiles.checksumOf(path);
    List<Journal.Written> ours =
        claimed.getOrDefault(file, earlier().getOrDefault(file, List.of())).stream()
            .filter(written -> written.checksum() == checksum)
            .toList();
    boolean canBeMadeAgain =
        ours.isEmpty()
            ? checksum == newChecksum
            : ours.stream()
                .anyMatch(written -> Arrays.stream(written.sources()).allMatch(present::contains));
    if (!canBeMadeAgain) {
      Path kept = out.path(previousFolder() + "/" + file);
      change(
          file,
          () ->
              Files.move(
                  path,
                  Files.createDirectories(Objects.requireNonNull(kept.getParent()))
                      .resolve(kept.getFileName())));
    }
    return ours.stream().findFirst();
  }

  private synchronized Map<String, List<Journal.Written>> earlier() {
    if (earlier == null) {
      earlier = journal.written();
    }
    return earlier;
  }

  /** Counts one more file. */
  private synchronized String previousFolder() {
    moved++;
    if (previous == null) {
      String stem =
          ResultFiles.PREVIOUS + "/" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
      String name =
          Stream.iterate(1, k -> k + 1)
              .map(k -> k == 1 ? stem : stem + "-" + k)
              .filter(free -> !Files.exists(out.path(free)))
              .findFirst()
              .orElseThrow();
      // The mark keeps a later survey from taking these masks for photos.
      change(name, () -> Files.createDirectories(out.path(name + "/" + Journal.FOLDER)));
      previous = name;
    }
    return previous;
  }

  private void change(String file, FileErrors.Read<?> change) {
    try {
      change.run();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot set " + out.path(file) + " aside: " + FileErrors.reason(e), e);
    }
  }
}
