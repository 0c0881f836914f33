package io.github.tlisd.io.internal;

import io.github.tlisd.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns the failures of reading into messages for the user. */
public final class FileErrors {
  /** Work that reads a file. */
  public interface Read<T> {
    T run() throws IOException;
  }

  private FileErrors() {}

  public static <T> T reading(Path file, Read<T> read) {
    try {
      return read.run();
    } catch (IOException | InvalidInputException e) {
      throw new InvalidInputException("Cannot read " + file + ": " + reason(e), e);
    }
  }

  public static String reason(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file; check the name";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied; check the access rights";
    }
    if (e instanceof java.nio.file.FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, not a folder";
    }
    if (e instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return e.getMessage() == null ? "it is cut short or damaged; copy it again" : e.getMessage();
  }
}
