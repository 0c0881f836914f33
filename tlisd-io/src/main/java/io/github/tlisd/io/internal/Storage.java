package io.github.tlisd.io.internal;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** A tree of files. Names are relative to its root, with forward slashes; the root is "". */
public interface Storage {
  /** What is directly in a folder, by full name. */
  record Listing(List<String> files, List<String> folders) {}

  Listing list(String folder) throws IOException;

  /** The same for two names that lead to one folder, as through a link. */
  String identity(String folder) throws IOException;

  SeekableByteChannel open(String file) throws IOException;

  /** Writes a whole file or nothing, replacing any that is there. */
  void write(String file, byte[] bytes);

  static String child(String folder, String name) {
    return folder.isEmpty() ? name : folder + "/" + name;
  }

  static String lastName(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** Without its ending. A leading dot starts none. */
  static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') + 1 ? name.substring(0, dot) : name;
  }

  static String folderOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }
}
