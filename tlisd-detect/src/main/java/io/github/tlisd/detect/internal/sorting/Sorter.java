package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.RunFile;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.results.Verdicts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One sorting of the originals of an output folder. */
public final class Sorter {
  private final Map<Pile, Integer> counts = new EnumMap<>(Pile.class);
  private final List<String> unjudged = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final List<String> stale = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Sorter() {}

  /** The originals are where the results say, unless {@code from} is given. */
  public static Sorter run(
      Path results, @Nullable Path from, Path to, boolean linking, DoubleConsumer onProgress) {
    Path table = results.resolve(ResultFiles.FRAMES);
    Require.that(
        Files.isRegularFile(table),
        "%s holds no %s; name the output folder of detect",
        results,
        ResultFiles.FRAMES);
    Verdicts verdicts = Verdicts.in(results);
    Map<String, Pile> piles =
        Pile.ofFiles(
            FileErrors.reading(table, () -> Table.read(table, "file", "status")), verdicts);
    SurveyInput input = SurveyInput.at(from != null ? from : originals(results));
    Require.that(
        !SurveyInput.real(to).startsWith(input.path()),
        "%s is among the originals; name a folder outside %s",
        to,
        input.path());
    SortedSet<String> unknown = verdicts.names();
    unknown.removeIf(piles::containsKey);

    var sorter = new Sorter();
    var copies = new Copies(to, linking);
    SortedSet<String> missing = sorter.plan(input, piles, Journal.inputOf(results), copies);
    Require.that(
        missing.size() < piles.size(),
        "None of the files of %s is in %s; name the folder that detect was given",
        table,
        input.path());
    try {
      copies.requireRoom();
    } catch (IOException e) {
      throw new InvalidInputException("Cannot use " + to + ": " + FileErrors.reason(e), e);
    }
    copies.run(onProgress);

    Verdicts.unknown(unknown).ifPresent(sorter.warnings::add);
    sorter.warn(missing, "Not sorted, since the original is gone");
    sorter.warn(sorter.unreadable, "Not sorted, since the original cannot be read");
    sorter.warn(sorter.unjudged, "Put in check/, since it is new or has changed since detect ran");
    sorter.warn(copies.renamed(), "Numbered, since another file has its name");
    sorter.warn(sorter.stale, "Now sorted elsewhere; this earlier copy was left");
    return sorter;
  }

  public int count(Pile pile) {
    return counts.getOrDefault(pile, 0);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the names whose originals are missing. */
  private SortedSet<String> plan(
      SurveyInput input, Map<String, Pile> piles, Optional<long[]> judged, Copies copies) {
    SortedSet<String> missing = new TreeSet<>(piles.keySet());
    for (Folder folder : input.folders()) {
      folder.files().forEach(file -> missing.remove(Table.nameKey(file)));
      try {
        if (!folder.files().isEmpty()) {
          plan(input, folder, piles, judged, copies);
        }
      } catch (IOException e) {
        unreadable.addAll(folder.files());
      }
    }
    return missing;
  }

  private void plan(
      SurveyInput input,
      Folder folder,
      Map<String, Pile> piles,
      Optional<long[]> judged,
      Copies copies)
      throws IOException {
    Sidecars sidecars = Sidecars.in(input.storage(), folder.name());
    for (String file : folder.files()) {
      Require.notInterrupted();
      Pile pile = piles.get(Table.nameKey(file));
      if (pile == null && !input.isMedia(file)) {
        continue;
      }
      try {
        // Another card in the same slot has the same names.
        if (pile == null
            || (pile == Pile.EMPTY
                && judged.isPresent()
                && !isAmong(judged.get(), input.storage(), file))) {
          pile = Pile.CHECK;
          unjudged.add(file);
        }
        String copy = place(input.storage().path(file), file, pile, copies);
        sidecars.beside(file, copy).forEach((own, name) -> takeAlong(input, own, name, copies));
      } catch (IOException e) {
        unreadable.add(file);
      }
    }
  }

  private void takeAlong(SurveyInput input, String sidecar, String name, Copies copies) {
    try {
      copies.plan(input.storage().path(sidecar), name);
    } catch (IOException e) {
      unreadable.add(sidecar);
    }
  }

  private static boolean isAmong(long[] stamps, Storage storage, String file) {
    return Arrays.binarySearch(stamps, Journal.stamp(file, Journal.identity(storage, file))) >= 0;
  }

  private String place(Path original, String file, Pile pile, Copies copies) throws IOException {
    String copy = copies.plan(original, pile.folder() + "/" + file);
    counts.merge(pile, 1, Integer::sum);
    for (Pile other : Pile.values()) {
      if (other != pile && copies.holds(other.folder() + "/" + file, original)) {
        stale.add(other.folder() + "/" + file);
      }
    }
    return copy;
  }

  private static Path originals(Path results) {
    Require.that(
        Files.exists(results.resolve(ResultFiles.RUN)),
        "%s has no %s to say where the photos are; name their folder, as with --from",
        results,
        ResultFiles.RUN);
    List<Path> places = RunFile.inputsOf(results);
    return places.stream()
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The photos are no longer at "
                        + places.stream().findFirst().orElse(results)
                        + "; put the card back, or name their folder, as with --from"));
  }

  private void warn(Collection<String> files, String what) {
    files.forEach(file -> warnings.add(what + ": " + file));
  }
}
