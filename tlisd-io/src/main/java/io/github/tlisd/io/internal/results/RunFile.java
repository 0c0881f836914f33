package io.github.tlisd.io.internal.results;

import io.github.tlisd.io.internal.FileErrors;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** run.json: what a run was given. */
public final class RunFile {
  private static final int VERSION = 1;

  private RunFile() {}

  /** The settings' values are strings, numbers, booleans, or lists or maps of those. */
  public static void write(Path input, Path results, Map<String, Object> settings, OutputStream out)
      throws IOException {
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("format_version", VERSION);
    run.put(
        "version",
        Objects.requireNonNullElse(
            RunFile.class.getPackage().getImplementationVersion(), "unknown"));
    run.put(
        "input",
        Files.isDirectory(input) && input.getParent() != null
            ? readable(input).replaceFirst("/$", "")
            : readable(input));
    run.put("input_uri", input.toUri().toASCIIString());
    run.put("input_from_here", link(results, input));
    run.put("settings", settings);
    Json.write(run, out);
  }

  /** Where the input was, and where it is if it has been moved together with the results. */
  public static List<Path> inputsOf(Path results) {
    Path file = results.resolve(ResultFiles.RUN);
    return FileErrors.reading(
        file,
        () -> {
          Map<String, String> run = Json.scalars(file);
          URI here = results.toRealPath().toUri();
          try {
            return Stream.of("input_uri", "input_from_here")
                .flatMap(name -> Stream.ofNullable(run.get(name)))
                .map(link -> Path.of(here.resolve(link)))
                .toList();
          } catch (IllegalArgumentException | FileSystemNotFoundException e) {
            throw new IOException(
                "it is damaged; run detect again, or name the folder of the photos", e);
          }
        });
  }

  /** A URL that leads from a folder to a path; relative, unless they are on different drives. */
  public static String link(Path from, Path to) {
    if (!Objects.equals(from.getRoot(), to.getRoot())) {
      return to.toUri().toASCIIString();
    }
    String target = to.toUri().getRawPath();
    String base = from.toUri().getRawPath().replaceFirst("/?$", "/");
    var up = new StringBuilder("./");
    while (!target.startsWith(base)) {
      base = base.substring(0, base.lastIndexOf('/', base.length() - 2) + 1);
      up.append("../");
    }
    return up + target.substring(base.length());
  }

  /** Through its URI, which keeps non-ASCII letters under the C locale. */
  private static String readable(Path path) {
    return File.separatorChar == '/'
        ? Objects.requireNonNull(path.toUri().getPath())
        : path.toString();
  }
}
