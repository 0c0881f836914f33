package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * The files of a folder tree, or one video.
 *
 * @param path absolute, and without links
 */
public record SurveyInput(Path path, LocalStorage storage, List<Folder> folders) {
  public static SurveyInput at(Path given) {
    Require.that(Files.exists(given), "There is no %s; name a folder of photos, or a video", given);
    if (Files.isDirectory(given)) {
      var storage = new LocalStorage(real(given));
      return new SurveyInput(real(given), storage, Folder.under(storage));
    }
    Path folder = real(Objects.requireNonNull(given.toAbsolutePath().getParent()));
    return new SurveyInput(
        folder.resolve(given.getFileName()),
        new LocalStorage(folder),
        List.of(Folder.of(List.of(LocalStorage.nameOf(given)))));
  }

  public int files() {
    return folders.stream().mapToInt(folder -> folder.files().size()).sum();
  }

  public boolean isMedia(String file) {
    return FileFormat.of(storage, file).kind() != FileFormat.Kind.OTHER;
  }

  /** Refuses an input without frames, and an output folder that would mix with it. */
  public void requireFitFor(Path out) {
    Path results = real(out);
    Require.that(
        !path.equals(results)
            && ResultFiles.PICTURE_FOLDERS.stream()
                .noneMatch(name -> path.startsWith(results.resolve(name))),
        "The results would be written into the input %s; name another output folder",
        path);
    for (Folder folder : results.startsWith(path) ? folders : List.<Folder>of()) {
      Path place = real(storage.path(folder.name()));
      Require.that(
          !place.startsWith(results) || folder.files().stream().noneMatch(this::isMedia),
          "The output folder %s holds photos of the input; name a new folder",
          out);
    }
    Require.that(
        folders.stream().flatMap(folder -> folder.files().stream()).anyMatch(this::isMedia),
        Surveyor.NOTHING_TO_READ,
        path);
  }

  /** Without links, as far as it exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path whole = path.toAbsolutePath().normalize();
      return whole.getParent() == null
          ? whole
          : real(whole.getParent()).resolve(whole.getFileName());
    }
  }
}
