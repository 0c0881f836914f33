package io.github.tlisd.detect.internal.review;

import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.FrameRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The pictures and originals that the results name, and no other file. */
public final class NamedFiles {
  /** Where the page finds the originals. */
  static final String ORIGINALS = "originals/";

  /** Results may come from someone else, so a name in them must not lead out of its folder. */
  private static final Pattern LEADS_OUT =
      Pattern.compile("^[/\\\\]|(^|[/\\\\])\\.\\.([/\\\\]|$)|\\x00");

  /** The folders of the pictures that the page shows. */
  private static final Map<String, String> ENDINGS =
      Map.of("masks/", ".png", "previews/", ".jpg", "specks/", ".png");

  private record Version(String file, long size, FileTime modified) {}

  private final LocalStorage results;
  private final @Nullable LocalStorage input;
  private final Set<String> pictures = new HashSet<>();
  private final Map<String, Content> contents = new HashMap<>();

  /** A browser asks for a video in many pieces. */
  private final Map<Version, Boolean> checked = new ConcurrentHashMap<>();

  NamedFiles(Path results, @Nullable LocalStorage input, List<FrameRow> rows) {
    this.results = new LocalStorage(results);
    this.input = input;
    for (FrameRow row : rows) {
      pictures.add(row.detected().picture());
      Optional.ofNullable(row.original().content())
          .ifPresent(content -> contents.put(row.detected().file(), content));
    }
  }

  /** By its decoded path from the page. An original is given only while it is the one judged. */
  public Optional<Path> find(String name) {
    try {
      if (LEADS_OUT.matcher(name).find()) {
        return Optional.empty();
      }
      return name.startsWith(ORIGINALS)
          ? original(name.substring(ORIGINALS.length()))
          : picture(name);
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private Optional<Path> picture(String name) throws IOException {
    String folder = name.substring(0, name.indexOf('/') + 1);
    String ending = ENDINGS.get(folder);
    if (ending == null
        || !name.endsWith(ending)
        || !pictures.contains(name.substring(folder.length(), name.lastIndexOf('.')))) {
      return Optional.empty();
    }
    Path file = results.path(name).toRealPath();
    return file.startsWith(results.path(folder).toRealPath()) && Files.isRegularFile(file)
        ? Optional.of(file)
        : Optional.empty();
  }

  private Optional<Path> original(String file) throws IOException {
    Content judged = contents.get(file);
    LocalStorage storage = input;
    if (judged == null || storage == null || !storage.path(file).startsWith(storage.path(""))) {
      return Optional.empty();
    }
    Path path = storage.path(file);
    var attributes = Files.readAttributes(path, BasicFileAttributes.class);
    boolean same =
        attributes.isRegularFile()
            && checked.computeIfAbsent(
                new Version(file, attributes.size(), attributes.lastModifiedTime()),
                version -> Content.of(storage, file).equals(Optional.of(judged)));
    return same ? Optional.of(path) : Optional.empty();
  }
}
