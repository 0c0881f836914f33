package io.github.tlisd.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A folder of this machine. Names pass through URIs, which carry a path's own bytes, because {@code
 * Path.toString} loses non-ASCII letters under the C locale.
 */
public final class LocalStorage implements Storage {
  private final Path root;

  /** Files whose names are not UTF-8, and so cannot be found again from their text. */
  private final Map<String, Path> oddlyNamed = new ConcurrentHashMap<>();

  public LocalStorage(Path root) {
    this.root = root.toAbsolutePath();
  }

  public static String nameOf(Path path) {
    String text = Objects.requireNonNull(path.toUri().getPath());
    return Storage.lastName(text.endsWith("/") ? text.substring(0, text.length() - 1) : text);
  }

  public Path path(String name) {
    Path odd = oddlyNamed.get(name);
    if (odd != null) {
      return odd;
    }
    if (name.chars().allMatch(c -> c < 128)) {
      return root.resolve(name);
    }
    String base = root.toUri().toASCIIString();
    var escaped = new StringBuilder(base.endsWith("/") ? base : base + "/");
    for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
      escaped.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
    }
    return Path.of(URI.create(escaped.toString()));
  }

  @Override
  public Listing list(String folder) throws IOException {
    var listing = new Listing(new ArrayList<>(), new ArrayList<>());
    try (Stream<Path> entries = Files.list(path(folder))) {
      for (Path entry : entries.sorted().toList()) {
        String name = Storage.child(folder, nameOf(entry));
        if (name.indexOf('\ufffd') >= 0) {
          while (!oddlyNamed.computeIfAbsent(name, key -> entry).equals(entry)) {
            name += "_";
          }
        }
        if (Files.isDirectory(entry)) {
          listing.folders().add(name);
        } else if (Files.isRegularFile(entry) || !Files.exists(entry)) {
          // A broken link is listed so that it gets reported; a pipe or device would block.
          listing.files().add(name);
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return listing;
  }

  @Override
  public String identity(String folder) throws IOException {
    return path(folder).toRealPath().toUri().toString();
  }

  @Override
  public SeekableByteChannel open(String file) throws IOException {
    return Files.newByteChannel(path(file));
  }

  @Override
  public void write(String file, byte[] bytes) {
    AtomicFiles.write(path(file), bytes);
  }
}
