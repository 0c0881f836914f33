package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.RunFile;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /**
   * That of finished results: at {@code from}, or else where they say.
   *
   * @throws InvalidInputException if it is not there
   */
  public static SurveyInput of(Path results, @Nullable Path from) {
    if (from != null) {
      return at(from);
    }
    Require.that(
        Files.exists(results.resolve(ResultFiles.RUN)),
        "%s has no %s to say where the photos are; name their folder, as with --from",
        results,
        ResultFiles.RUN);
    List<Path> places = RunFile.inputsOf(results);
    return at(
        places.stream()
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "The photos are no longer at "
                            + places.stream().findFirst().orElse(results)
                            + "; put the card back, or name their folder, as with --from")));
  }

  /** Refuses an input in which none of those names, given as by {@link Table#nameKey}, is found. */
  public void requireAnyOf(Set<String> names, Path results) {
    Require.that(
        folders.stream()
            .flatMap(folder -> folder.files().stream())
            .map(Table::nameKey)
            .anyMatch(names::contains),
        "None of the files of %s is in %s; name the folder that detect was given",
        results.resolve(ResultFiles.FRAMES),
        path);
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
