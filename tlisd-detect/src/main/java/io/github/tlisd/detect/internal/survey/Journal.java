package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.Original;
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
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The finished work of an output folder, kept under a digest of all that it depends on. It is only
 * a cache: an entry that is missing, damaged or of another version is computed again.
 */
public final class Journal {
  /** Also marks a folder as results, so that no survey takes its pictures for input. */
  public static final String FOLDER = ".tlisd";

  /** Raise this when entries change, or the detector's results do. */
  private static final int VERSION = 11;

  /** The first rows stay in memory too, since a JVM that has just started is slow to read them. */
  private static final int MOST_ROWS_KEPT = 4000;

  private static final String ENDING = ".entry";
  private static final ObjectInputFilter ONLY_ENTRIES =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=16;io.github.tlisd.**;java.lang.*;java.time.*;java.util.CollSer;java.util.ImmutableCollections$*;!*");

  /**
   * Finished work.
   *
   * @param files the output files that it wrote
   * @param originals of a neighbourhood, by file
   * @param input null, but in the last entry of a run by an earlier release: see {@link
   *     InputStamps}
   */
  public record Entry(
      List<Probe> probes,
      List<FrameRecord> records,
      Map<String, Written> files,
      Map<String, Original> originals,
      long @Nullable [] input)
      implements Serializable {
    Entry(List<Probe> probes, List<FrameRecord> records, Map<String, Written> files) {
      this(probes, records, files, Map.of(), null);
    }
  }

  /**
   * An output file.
   *
   * @param sources the sorted checksums of the input files that it was made from
   */
  public record Written(long checksum, long[] sources) implements Serializable {}

  private final LocalStorage out;
  private final Path folder;
  private final Set<String> used = new HashSet<>();
  private final Map<String, Entry> kept = new HashMap<>();
  private long rows;

  /** Of a folder whose lock the caller holds. */
  public Journal(FolderLock lock) {
    out = new LocalStorage(lock.folder());
    folder = out.path(FOLDER);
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

  /** The entry, if it and every file that it wrote are intact. */
  Optional<Entry> intact(String key) {
    used.add(key + ENDING);
    return read(folder.resolve(key + ENDING)).filter(this::isIntact);
  }

  void add(String key, Entry entry) {
    used.add(key + ENDING);
    AtomicFiles.write(
        folder.resolve(key + ENDING),
        file -> {
          byte[] bytes = serialise(entry);
          new DataOutputStream(file).writeLong(MediaFiles.checksum(bytes));
          file.write(bytes);
        });
    rows += entry.records().size() + entry.originals().size();
    if (entry.probes().isEmpty() && rows <= MOST_ROWS_KEPT) {
      kept.put(key, entry);
    }
  }

  public Entry recall(String key) {
    return Optional.ofNullable(kept.get(key))
        .or(() -> read(folder.resolve(key + ENDING)))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The results in " + folder + " have changed; run the survey again"));
  }

  /** The entries of a folder that this process does not write. */
  static Stream<Entry> entriesOf(Path outFolder) {
    Path folder = outFolder.resolve(FOLDER);
    return Files.isDirectory(folder)
        ? entries(folder).stream().flatMap(path -> read(path).stream())
        : Stream.empty();
  }

  /** Every file that an entry says it wrote. */
  Map<String, List<Written>> written() {
    Map<String, List<Written>> all = new HashMap<>();
    for (Path path : entries(folder)) {
      read(path)
          .ifPresent(
              entry ->
                  entry
                      .files()
                      .forEach(
                          (file, written) ->
                              all.computeIfAbsent(file, key -> new ArrayList<>(1)).add(written)));
    }
    return all;
  }

  /** The files that only entries which this run did not use have written. */
  Set<String> orphans() {
    Set<String> orphans = new TreeSet<>();
    unused().forEach(path -> read(path).ifPresent(entry -> orphans.addAll(entry.files().keySet())));
    for (String name : orphans.isEmpty() ? Set.<String>of() : used) {
      read(folder.resolve(name))
          .ifPresent(entry -> entry.files().keySet().forEach(orphans::remove));
    }
    return orphans;
  }

  void forgetUnused() {
    try {
      for (Path path : unused()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot tidy " + folder + ": " + FileErrors.reason(e), e);
    }
  }

  private List<Path> unused() {
    return entries(folder).stream()
        .filter(path -> !used.contains(LocalStorage.nameOf(path)))
        .toList();
  }

  /** With any that a killed run left unfinished. */
  private static List<Path> entries(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(path -> LocalStorage.nameOf(path).matches(".*\\.(entry|part)")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + folder + ": " + FileErrors.reason(e), e);
    }
  }

  private boolean isIntact(Entry entry) {
    // A file that failed may be readable now, with FFmpeg added or rights granted.
    return entry.probes().stream().allMatch(probe -> probe.failure() == null)
        && entry.records().stream().noneMatch(record -> record.status() == Status.FAILED)
        && entry.files().entrySet().stream()
            .allMatch(
                file ->
                    MediaFiles.checksumOf(out.path(file.getKey())) == file.getValue().checksum());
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
      // An earlier version kept bare checksums under the same name.
      return Optional.of((Entry) in.readObject())
          .filter(
              entry ->
                  ((Map<?, ?>) entry.files())
                      .values().stream().allMatch(Written.class::isInstance));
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
}
