package io.github.tlisd.core.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** The native libraries cannot be loaded on this system. Its message is one line for the user. */
public final class UnusableNatives extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private static final String PROPERTY = "org.bytedeco.javacpp.cachedir";

  /** More than the largest of them takes. */
  private static final long ROOM_FOR_ONE = 256 << 20;

  public UnusableNatives(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** For any failure to load them. */
  public static UnusableNatives of(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String cause = root.toString().replaceAll("\\s+", " ");
    return ifFolderIsAtFault(failure)
        .orElseGet(
            () ->
                new UnusableNatives(
                    "ND4J's native libraries cannot be loaded (%s). Check that they are those for %s, and what that platform needs."
                        .formatted(cause, Loader.getPlatform()),
                    failure));
  }

  /** JavaCPP unpacks them into a folder, and only says that it finds none. */
  public static Optional<UnusableNatives> ifFolderIsAtFault(Throwable failure) {
    return faultOfFolder()
        .map(
            fault ->
                new UnusableNatives(
                    "The native libraries %s. Name a folder that can be written and lets programs run, with the Java option -D%s=FOLDER."
                        .formatted(fault, PROPERTY),
                    failure));
  }

  private static Optional<String> faultOfFolder() {
    File folder;
    try {
      folder = Loader.getCacheDir();
    } catch (IOException e) {
      String stated = System.getProperty(PROPERTY);
      return Optional.of(
          "cannot be unpacked into %s%s or %s"
              .formatted(
                  stated == null ? "" : stated + ", ",
                  new File(System.getProperty("user.home"), ".javacpp"),
                  System.getProperty("java.io.tmpdir")));
    }
    if (!letsProgramsRun(folder.toPath())) {
      return Optional.of("cannot be run from " + folder + ", whose drive forbids it (noexec)");
    }
    return folder.getUsableSpace() < ROOM_FOR_ONE
        ? Optional.of("need about 500 MB, which " + folder + " does not have")
        : Optional.empty();
  }

  private static boolean letsProgramsRun(Path folder) {
    try {
      Path trial = Files.createTempFile(folder, "tlisd", ".exe");
      try {
        return !trial.toFile().setExecutable(true) || Files.isExecutable(trial);
      } finally {
        Files.delete(trial);
      }
    } catch (IOException e) {
      return true;
    }
  }
}
