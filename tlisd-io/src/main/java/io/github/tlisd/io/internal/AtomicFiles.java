package io.github.tlisd.io.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Writes a file beside its place and then moves it there, so that a kill leaves no half file. */
public final class AtomicFiles {
  /** Work that fills a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  public static void write(Path file, Content content) {
    write(file, content, () -> {});
  }

  /** For a person's work, which must be on the disk before it replaces the last of it. */
  public static void writeDurably(Path file, byte[] bytes) {
    write(
        file,
        out -> out.write(bytes),
        () -> {
          try (FileChannel written = FileChannel.open(partial(file), StandardOpenOption.WRITE)) {
            written.force(true);
          } catch (IOException e) {
            throw cannotWrite(file, e);
          }
        });
  }

  /** With a step between filling the file and replacing whatever is in its place. */
  public static void write(Path file, Content content, Runnable beforeReplacing) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Path partial = partial(file);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
          content.writeTo(out);
        }
        beforeReplacing.run();
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static UncheckedIOException cannotWrite(Path file, IOException e) {
    // exFAT says that there is no such file.
    boolean refused =
        e instanceof NoSuchFileException && file.toString().matches("(?s)..+[\"*:<>?|].*");
    String reason =
        refused
            ? "the drive refuses a character of that name; write to another"
            : FileErrors.reason(e);
    return new UncheckedIOException("Cannot write " + file + ": " + reason, e);
  }

  /** The same name on every run, so that a second run clears up after a killed one. */
  public static Path partial(Path file) {
    return file.toAbsolutePath()
        .resolveSibling(
            "."
                + UUID.nameUUIDFromBytes(file.toUri().toString().getBytes(StandardCharsets.UTF_8))
                + ".part");
  }
}
