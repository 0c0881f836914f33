package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.io.internal.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second writer out of an output folder. The system lifts it when its process dies. */
public final class FolderLock implements AutoCloseable {
  /** Closing any channel of a file lifts the locks of the whole process, so none may be opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path folder, Path file, FileChannel channel) {
    this.folder = folder;
    this.file = file;
    this.channel = channel;
  }

  /**
   * Makes the folder if need be.
   *
   * @throws InvalidInputException if it is taken, or cannot be written
   */
  public static FolderLock on(Path out) {
    Path file = SurveyInput.real(out).resolve(Journal.FOLDER).resolve("lock");
    if (!HELD_HERE.add(file)) {
      throw taken(out);
    }
    FolderLock lock;
    try {
      Files.createDirectories(out.resolve(Journal.FOLDER));
      lock =
          new FolderLock(
              out,
              file,
              FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      HELD_HERE.remove(file);
      throw new InvalidInputException(
          "Cannot write to " + out + ": " + FileErrors.reason(e) + ". Name another output folder.",
          e);
    }
    if (lock.isTaken()) {
      lock.close();
      throw taken(out);
    }
    return lock;
  }

  /** As it was named. */
  public Path folder() {
    return folder;
  }

  private static InvalidInputException taken(Path out) {
    return new InvalidInputException(
        "Another run is writing to " + out + ", or a review is open on it; let that finish first");
  }

  private boolean isTaken() {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some network drives have no locks.
      return false;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
