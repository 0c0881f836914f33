package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.survey.JudgedFiles;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FileNames;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.verdicts.Pile;
import io.github.tlisd.io.internal.verdicts.VerdictFile;
import io.github.tlisd.io.internal.verdicts.VerdictTally;
import io.github.tlisd.io.internal.verdicts.VerdictTies;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One sorting of the originals of an output folder. */
public final class Sorter {
  /** Checking reads every original, and copying reads and writes it. */
  private static final double CHECKING_SHARE = 1.0 / 3;

  /**
   * What a user can choose.
   *
   * @param from where the originals are; null for where the results say
   */
  public record Options(@Nullable Path from, boolean linking, boolean keepingBursts) {}

  private final SurveyInput input;
  private final Copies copies;
  private final VerdictTally tally;
  private final Map<Pile, Integer> counts = new EnumMap<>(Pile.class);
  private final List<String> unjudged = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final List<String> stale = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Sorter(SurveyInput input, Copies copies, VerdictTally tally) {
    this.input = input;
    this.copies = copies;
    this.tally = tally;
  }

  public static Sorter run(Path results, Path to, Options options, DoubleConsumer onProgress) {
    JudgedFiles judged = JudgedFiles.in(results);
    var verdicts = new Verdicts(VerdictTies.read(results), new FileNames(judged.names()));
    SurveyInput input = SurveyInput.of(results, options.from);
    Require.that(
        !SurveyInput.real(to).startsWith(input.path()),
        "%s is among the originals; name a folder outside %s",
        to,
        input.path());
    input.requireAnyOf(judged.names(), results);
    var sorter = new Sorter(input, new Copies(to, options.linking), new VerdictTally(verdicts));
    List<Placing> placings =
        new Placings(judged, sorter.tally)
            .of(input, share -> onProgress.accept(CHECKING_SHARE * share));
    (options.keepingBursts ? Bursts.together(placings) : placings)
        .stream()
            .collect(
                Collectors.groupingBy(
                    own -> Storage.folderOf(own.file()), LinkedHashMap::new, Collectors.toList()))
            .forEach(sorter::plan);
    try {
      sorter.copies.requireRoom();
    } catch (IOException e) {
      throw new InvalidInputException("Cannot use " + to + ": " + FileErrors.reason(e), e);
    }
    sorter.copies.run(share -> onProgress.accept(1 - (1 - CHECKING_SHARE) * (1 - share)));
    onProgress.accept(1);
    sorter.collectWarnings(results, judged, placings);
    return sorter;
  }

  public int count(Pile pile) {
    return counts.getOrDefault(pile, 0);
  }

  public VerdictTally verdicts() {
    return tally;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void plan(String folder, List<Placing> placings) {
    try {
      Sidecars sidecars = Sidecars.in(input.storage(), folder);
      placings.forEach(placing -> plan(placing, sidecars));
    } catch (IOException e) {
      placings.forEach(placing -> unreadable.add(placing.file()));
    }
  }

  private void plan(Placing placing, Sidecars sidecars) {
    Require.notInterrupted();
    try {
      sidecars
          .beside(placing.file(), place(placing.file(), placing.pile()))
          .forEach(this::takeAlong);
      if (placing.row() == null) {
        unjudged.add(placing.file());
      }
    } catch (IOException e) {
      unreadable.add(placing.file());
    }
  }

  private void takeAlong(String sidecar, String name) {
    try {
      copies.plan(input.storage().path(sidecar), name);
    } catch (IOException e) {
      unreadable.add(sidecar);
    }
  }

  private String place(String file, Pile pile) throws IOException {
    Path original = input.storage().path(file);
    String copy = copies.plan(original, pile.folder() + "/" + file);
    counts.merge(pile, 1, Integer::sum);
    for (Pile other : Pile.values()) {
      if (other != pile && copies.holds(other.folder() + "/" + file, original)) {
        stale.add(other.folder() + "/" + file);
      }
    }
    return copy;
  }

  private void collectWarnings(Path results, JudgedFiles judged, List<Placing> placings) {
    if (!judged.knowsContents()) {
      warnings.add(
          "These results know their photos by name alone, so another card would go unnoticed; run"
              + " detect again to be sure");
    }
    warnings.addAll(VerdictFile.strays(results));
    warnings.addAll(tally.warnings());
    SortedSet<String> missing = new TreeSet<>(judged.names());
    placings.forEach(placing -> missing.remove(Table.nameKey(placing.file())));
    warn(missing, "Not sorted, since the original is gone");
    warn(unreadable, "Not sorted, since the original cannot be read");
    warn(unjudged, "Put in check/, since it is new or has changed since detect ran");
    warn(copies.renamed(), "Numbered, since another file has its name");
    warn(copies.refitted(), "Renamed, since the drive refuses a character of its name");
    warn(stale, "Now sorted elsewhere; this earlier copy was left");
  }

  private void warn(Collection<String> files, String what) {
    files.forEach(file -> warnings.add(what + ": " + file));
  }
}
