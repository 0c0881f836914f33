package io.github.tlisd.spark.internal;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.Storage;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A folder of any Hadoop file system. A missing or forbidden file is that file's failure. Any other
 * fault may pass, so it fails the task, which Spark then retries. Nobody retries the driver, so
 * listing is tried again here, and then fails the job.
 */
final class HadoopStorage implements Storage, Serializable {
  private static final long serialVersionUID = 1L;

  private static final int ATTEMPTS = 4;
  private static final long FIRST_PAUSE_MILLIS = 200;

  private final URI root;
  private final SerializableConfiguration configuration;

  HadoopStorage(String folder, SerializableConfiguration configuration) {
    this.configuration = configuration;
    try {
      var path = new Path(folder);
      root = path.getFileSystem(configuration.value()).makeQualified(path).toUri();
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "Cannot use "
              + folder
              + ": "
              + e.getMessage()
              + ". Name a path or URI that Hadoop can reach.",
          e);
    }
  }

  String uri(String name) {
    return path(name).toString();
  }

  boolean isFolder() {
    try {
      return patiently("", () -> files().getFileStatus(path(""))).isDirectory();
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Listing list(String folder) throws IOException {
    if (folder.isEmpty() && !isFolder()) {
      throw new IOException(uri("") + " is not a folder; name a folder of photos");
    }
    var listing = new Listing(new ArrayList<>(), new ArrayList<>());
    for (FileStatus entry : patiently(folder, () -> files().listStatus(path(folder)))) {
      (entry.isDirectory() ? listing.folders() : listing.files())
          .add(Storage.child(folder, entry.getPath().getName()));
    }
    return listing;
  }

  /** Throws an {@link IOException} only for what is missing or forbidden. */
  private <T> T patiently(String folder, FileErrors.Read<T> look) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return look.run();
      } catch (FileNotFoundException | AccessControlException | AccessDeniedException e) {
        throw e;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw new UncheckedIOException("Cannot list " + uri(folder) + ": " + e.getMessage(), e);
        }
        pause(FIRST_PAUSE_MILLIS * attempt * attempt);
      }
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The survey was stopped while it listed its input");
    }
  }

  /** Only local folders have links that Hadoop follows without telling. */
  @Override
  public String identity(String folder) throws IOException {
    return root.getScheme().equals("file")
        ? new File(path(folder).toUri()).getCanonicalPath()
        : folder;
  }

  @Override
  public SeekableByteChannel open(String file) throws IOException {
    try {
      long size = files().getFileStatus(path(file)).getLen();
      return new HadoopChannel(files().open(path(file)), size);
    } catch (FileNotFoundException | AccessControlException | AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void write(String file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  void write(String file, AtomicFiles.Content content) {
    Path target = path(file);
    // A name for each attempt, since a speculative task may write the same file at the same time.
    var partial = new Path(target.getParent(), "." + UUID.randomUUID() + ".part");
    try {
      FileSystem files = files();
      try {
        try (OutputStream out = files.create(partial)) {
          content.writeTo(out);
        }
        if (!renamed(files, partial, target)) {
          files.delete(target, false);
          if (!renamed(files, partial, target) && !files.exists(target)) {
            throw new IOException("it cannot be renamed into place");
          }
        }
      } finally {
        files.delete(partial, false);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + target + ": " + e.getMessage(), e);
    }
  }

  /** Where the target exists, HDFS returns false and S3A throws. */
  private static boolean renamed(FileSystem files, Path from, Path to) throws IOException {
    try {
      return files.rename(from, to);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Without local checksums, which would put a .crc file beside every mask. */
  private FileSystem files() throws IOException {
    FileSystem files = FileSystem.get(root, configuration.value());
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /** From its parts, so that a colon in a name is not read as a scheme. */
  private Path path(String name) {
    return name.isEmpty()
        ? new Path(root)
        : new Path(root.getScheme(), root.getAuthority(), root.getPath() + "/" + name);
  }
}
