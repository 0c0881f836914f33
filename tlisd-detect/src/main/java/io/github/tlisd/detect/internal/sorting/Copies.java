package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FullDisk;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/** Copies or links files into a folder, and never replaces one. */
public final class Copies {
  /** An original, and the free name that it is to get. */
  private record Job(Path from, Path to) {}

  private final Path root;
  private final LocalStorage target;
  private final boolean linking;
  private final List<Job> jobs = new ArrayList<>();
  private final Path existing;
  private final DriveNames drive;

  /** The names that jobs have, by their lower case. */
  private final Map<String, Map<String, Path>> taken = new HashMap<>();

  private final List<String> renamed = new ArrayList<>();
  private final List<String> refitted = new ArrayList<>();
  private long bytes;

  public Copies(Path folder, boolean linking) {
    root = folder;
    target = new LocalStorage(folder);
    this.linking = linking;
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest)) {
      nearest = Objects.requireNonNull(nearest.getParent());
    }
    existing = nearest;
    drive = new DriveNames(existing);
  }

  /**
   * Plans a copy, unless it is there already, and gives its name. Beside another file of that name,
   * it gets a number.
   */
  public String plan(Path original, String wanted) throws IOException {
    // An original that cannot be read is left out now, and stops no copying later.
    Files.newByteChannel(original).close();
    String name = drive.fitting(wanted);
    String stem = Storage.stem(name);
    for (int k = 1; ; k++) {
      String free = k == 1 ? name : stem + " (" + k + ")" + name.substring(stem.length());
      Map<String, Path> alike = taken.computeIfAbsent(caseless(free), key -> new HashMap<>(2));
      if (holds(free, original) || original.equals(alike.get(free))) {
        return free;
      }
      if (!Files.exists(target.path(free), LinkOption.NOFOLLOW_LINKS)
          && !alike.containsKey(free)
          && (alike.isEmpty() || !drive.ignoresCase())) {
        alike.put(free, original);
        jobs.add(new Job(original, target.path(free)));
        // A file takes whole blocks.
        bytes += linking ? 0 : Files.size(original) + 4096;
        if (k > 1) {
          renamed.add(free);
        }
        if (!name.equals(wanted)) {
          refitted.add(free);
        }
        return free;
      }
    }
  }

  public boolean holds(String name, Path original) throws IOException {
    Path copy = target.path(drive.fitting(name));
    return Files.isRegularFile(copy) && Files.mismatch(original, copy) < 0;
  }

  /** Drives of macOS also take composed and decomposed accents for the same. */
  private static String caseless(String name) {
    return FileNames.lowerCase(Normalizer.normalize(name, Normalizer.Form.NFC));
  }

  public List<String> refitted() {
    return refitted;
  }

  public List<String> renamed() {
    return renamed;
  }

  /** Refuses, before anything is written, what cannot succeed. */
  public void requireRoom() throws IOException {
    Require.that(Files.isDirectory(existing), "%s is a file; name a folder to sort into", existing);
    FileStore store = Files.getFileStore(existing);
    Require.that(
        !linking || jobs.isEmpty() || store.equals(Files.getFileStore(jobs.get(0).from)),
        "Hard links cannot lead from %s to the photos, which are on another drive; copy them, or"
            + " sort on their drive",
        root);
    long free = store.getUsableSpace();
    if (bytes > free) {
      throw new FullDisk(
          String.format(
              Locale.ROOT,
              "sorting needs %.1f MB, but %.1f MB are free; make room, or use hard links",
              bytes / 1e6,
              free / 1e6));
    }
  }

  public void run(DoubleConsumer onProgress) {
    for (int k = 0; k < jobs.size(); k++) {
      Require.notInterrupted();
      Job job = jobs.get(k);
      try {
        Files.createDirectories(Objects.requireNonNull(job.to.getParent()));
        if (linking) {
          Files.createLink(job.to, job.from.toRealPath());
        } else {
          copy(job);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(
            "Cannot "
                + (linking ? "link " : "copy ")
                + job.from
                + " to "
                + job.to
                + ": "
                + FileErrors.reason(e)
                + (linking ? "; on a drive without hard links, such as exFAT, copy them" : ""),
            e);
      }
      onProgress.accept((k + 1.0) / jobs.size());
    }
  }

  /** Whole or not at all, so that a second run finds no half file in its way. */
  private static void copy(Job job) throws IOException {
    Path partial = AtomicFiles.partial(job.to);
    try {
      Files.copy(job.from, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.setLastModifiedTime(partial, Files.getLastModifiedTime(job.from));
      Files.move(partial, job.to);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
