package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The finished work of an output folder, kept under a digest of all that it depends on. It is only
 * a cache: an entry that is missing, damaged or of another version is computed again.
 */
public final class Journal implements AutoCloseable {
  /** Also marks a folder as results, so that no survey takes its pictures for input. */
  public static final String FOLDER = ".tlisd";

  /** Raise this when entries change, or the detector's results do. */
  private static final int VERSION = 4;

  private static final String ENDING = ".entry";
  private static final ObjectInputFilter ONLY_ENTRIES =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=16;io.github.tlisd.**;java.lang.*;java.time.*;java.util.CollSer;java.util.ImmutableCollections$*;!*");

  /**
   * Finished work.
   *
   * @param files the checksum of each output file that it wrote
   */
  public record Entry(List<Probe> probes, List<FrameRecord> records, Map<String, Long> files)
      implements Serializable {}

  private final LocalStorage out;
  private final Path folder;
  private final FileChannel lock;
  private final Set<String> used = new HashSet<>();

  public Journal(Path outFolder) {
    out = new LocalStorage(outFolder);
    folder = out.path(FOLDER);
    try {
      Files.createDirectories(folder);
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot write to "
              + outFolder
              + ": "
              + FileErrors.reason(e)
              + ". Name another output folder.",
          e);
    }
    if (isTaken()) {
      close();
      throw new InvalidInputException(
          "Another run is writing to "
              + outFolder
              + "; wait for it, or name another output folder");
    }
  }

  private boolean isTaken() {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some network drives have no locks.
      return false;
    }
  }

  /** A digest of settings; one that matches no earlier run if they cannot be serialised. */
  public static String digest(Serializable settings) {
    try {
      return key(Base64.getEncoder().encodeToString(serialise(settings)));
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }

  public static String key(String description) {
    String text =
        VERSION + " " + Journal.class.getPackage().getImplementationVersion() + " " + description;
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** The entry, if it and every file that it wrote are intact; otherwise the work is done now. */
  public Entry remember(String key, Supplier<Entry> work) {
    used.add(key + ENDING);
    Optional<Entry> known = read(folder.resolve(key + ENDING)).filter(this::isIntact);
    if (known.isPresent()) {
      return known.get();
    }
    Entry entry = work.get();
    AtomicFiles.write(
        folder.resolve(key + ENDING),
        file -> {
          byte[] bytes = serialise(entry);
          new DataOutputStream(file).writeLong(MediaFiles.checksum(bytes));
          file.write(bytes);
        });
    return entry;
  }

  public Entry recall(String key) {
    return read(folder.resolve(key + ENDING))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The results in " + folder + " have changed; run the survey again"));
  }

  /** Deletes entries that this run did not use, and the pictures that only they had written. */
  public void forgetUnused() {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> stale =
          entries
              .filter(
                  path ->
                      !LocalStorage.nameOf(path).equals("lock")
                          && !used.contains(LocalStorage.nameOf(path)))
              .toList();
      Map<String, Long> orphans = new HashMap<>();
      stale.forEach(
          path ->
              read(path)
                  .ifPresent(
                      entry ->
                          entry
                              .files()
                              .forEach(
                                  (file, checksum) -> {
                                    if (matches(file, checksum)) {
                                      orphans.put(file, checksum);
                                    }
                                  })));
      for (String name : orphans.isEmpty() ? Set.<String>of() : used) {
        read(folder.resolve(name))
            .ifPresent(entry -> orphans.keySet().removeAll(entry.files().keySet()));
      }
      for (String file : orphans.keySet()) {
        if (out.path(file).normalize().startsWith(out.path("").normalize())) {
          Files.deleteIfExists(out.path(file));
        }
      }
      for (Path path : stale) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot tidy " + folder + ": " + FileErrors.reason(e), e);
    }
  }

  private boolean isIntact(Entry entry) {
    // A file that failed may be readable now, with FFmpeg added or rights granted.
    return entry.probes().stream().allMatch(probe -> probe.failure() == null)
        && entry.records().stream().noneMatch(record -> record.status() == Status.FAILED)
        && entry.files().entrySet().stream()
            .allMatch(file -> matches(file.getKey(), file.getValue()));
  }

  private boolean matches(String file, long checksum) {
    try {
      return MediaFiles.checksum(out, file) == checksum;
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<Entry> read(Path path) {
    try (var file = new DataInputStream(Files.newInputStream(path))) {
      long checksum = file.readLong();
      byte[] bytes = file.readAllBytes();
      if (checksum != MediaFiles.checksum(bytes)) {
        return Optional.empty();
      }
      var in = new ObjectInputStream(new ByteArrayInputStream(bytes));
      in.setObjectInputFilter(ONLY_ENTRIES);
      return Optional.of((Entry) in.readObject());
    } catch (IOException | ClassNotFoundException | ClassCastException e) {
      return Optional.empty();
    }
  }

  private static byte[] serialise(Serializable value) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
