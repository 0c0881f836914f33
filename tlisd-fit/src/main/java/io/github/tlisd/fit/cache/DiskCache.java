package io.github.tlisd.fit.cache;

import io.github.tlisd.io.internal.AtomicFiles;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.slf4j.LoggerFactory;

/** Values on disk, each under a key that names all that made it. Threads may share it. */
public final class DiskCache {
  private static final String ENDING = ".cached";
  private static final int BUFFER = 1 << 20;
  private static final ObjectInputFilter ONLY_VALUES =
      ObjectInputFilter.Config.createFilter(
          "io.github.tlisd.**;java.lang.*;java.util.*;java.awt.Rectangle;java.awt.geom.*;!*");

  /**
   * What else decides a result: Java's codecs, a chosen BLAS kernel, and the libraries' versions.
   */
  private static final String PLATFORM =
      Runtime.version()
          + System.getProperty("os.arch")
          + System.getenv("OPENBLAS_CORETYPE")
          + Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
              .map(entry -> new File(entry).getName())
              .filter(name -> name.endsWith(".jar"))
              .sorted()
              .toList();

  private final Path folder;
  private final long mostBytes;
  private final Set<Path> used = ConcurrentHashMap.newKeySet();

  /** Beyond that size, {@link #trim} deletes what was used longest ago. */
  public DiskCache(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  public static String hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Counts the entry as used now, without reading it, and gives its file. */
  public Path keep(String key) {
    Path file = folder.resolve(hash(PLATFORM + key) + ENDING);
    used.add(file);
    file.toFile().setLastModified(System.currentTimeMillis());
    return file;
  }

  /** The value of that key; made and kept, if it is missing or damaged. */
  public <T extends Serializable> T get(String key, Class<T> type, Supplier<T> make) {
    Path file = keep(key);
    try (var checked =
        new CheckedInputStream(
            new BufferedInputStream(Files.newInputStream(file), BUFFER), new CRC32())) {
      var in = new ObjectInputStream(checked);
      in.setObjectInputFilter(ONLY_VALUES);
      T value = type.cast(in.readObject());
      if (checked.getChecksum().getValue() == new DataInputStream(checked).readLong()) {

        return value;
      }
    } catch (IOException | ClassNotFoundException | RuntimeException e) {
      LoggerFactory.getLogger(DiskCache.class).debug("Making {} anew", file, e);
    }
    T value = make.get();
    AtomicFiles.write(
        file,
        stream -> {
          var checked = new CheckedOutputStream(stream, new CRC32());
          var out = new ObjectOutputStream(checked);
          out.writeObject(value);
          out.flush();
          new DataOutputStream(stream).writeLong(checked.getChecksum().getValue());
        });
    return value;
  }

  /** Keeps the cache to its size, as far as that spares what this run has used. */
  public synchronized void trim() {
    File[] files =
        Objects.requireNonNullElse(
            folder.toFile().listFiles((in, name) -> name.endsWith(ENDING)), new File[0]);
    Map<File, Long> times =
        Arrays.stream(files).collect(Collectors.toMap(file -> file, File::lastModified));
    Arrays.sort(files, Comparator.comparing(times::get));
    long excess = Arrays.stream(files).mapToLong(File::length).sum() - mostBytes;
    for (File file : files) {
      long bytes = file.length();
      if (excess > 0 && !used.contains(file.toPath()) && file.delete()) {
        excess -= bytes;
      }
    }
  }
}
