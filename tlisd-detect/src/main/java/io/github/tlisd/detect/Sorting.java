package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.sorting.Sorter;
import io.github.tlisd.io.internal.verdicts.Pile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Copies the originals of a finished {@link Survey}, with their relative paths and their XMP, THM
 * and WAV sidecars, into object/, check/ and empty/. A verdicts.csv among the results outranks the
 * detector. It never moves, changes or overwrites a file, and can be run again. Immutable: each
 * setter returns a copy.
 */
public final class Sorting {
  private final Path results;
  private final Sorter.Options options;
  private final DoubleConsumer onProgress;
  private final Consumer<VerdictCount> onVerdicts;

  /**
   * The files in each folder, with those that an earlier run had put there.
   *
   * @param check the undecided, the failed, the changed views, and the empty within an event
   * @param warnings a line for each file that needs attention
   */
  public record Summary(int object, int check, int empty, List<String> warnings) {
    @Override
    public String toString() {
      return "%s files: %s object, %s check, %s empty"
          .formatted(object + check + empty, object, check, empty);
    }
  }

  /**
   * What became of the verdicts.
   *
   * @param applied those about a file that was sorted
   * @param overruling those of them where the detector had said something else
   */
  public record VerdictCount(int applied, int overruling) {
    @Override
    public String toString() {
      return "%s %s applied, of which %s overruled the detector"
          .formatted(applied, applied == 1 ? "verdict" : "verdicts", overruling);
    }
  }

  private Sorting(
      Path results,
      Sorter.Options options,
      DoubleConsumer onProgress,
      Consumer<VerdictCount> onVerdicts) {
    this.results = Objects.requireNonNull(results);
    this.options = options;
    this.onProgress = Objects.requireNonNull(onProgress);
    this.onVerdicts = Objects.requireNonNull(onVerdicts);
  }

  /** A sorting by the results in that output folder. */
  public static Sorting of(Path results) {
    return new Sorting(results, new Sorter.Options(null, false, false), share -> {}, count -> {});
  }

  /** Sets where the survey's input is now, if not where run.json says. */
  public Sorting from(Path input) {
    return with(
        new Sorter.Options(
            Objects.requireNonNull(input), options.linking(), options.keepingBursts()));
  }

  /** Makes hard links in place of copies. They take no room, but editing one edits the original. */
  public Sorting linking() {
    return with(new Sorter.Options(options.from(), true, options.keepingBursts()));
  }

  /**
   * Puts files of one camera that are at most five seconds apart into one folder: object/ if any of
   * them belongs there, or else check/. Those marked as empty go along.
   */
  public Sorting keepingBursts() {
    return with(new Sorter.Options(options.from(), options.linking(), true));
  }

  /** Sets a listener for the share of the work done, from 0 to 1. */
  public Sorting onProgress(DoubleConsumer listener) {
    return new Sorting(results, options, listener, onVerdicts);
  }

  /** Sets a listener that is told, once the files are sorted, how many verdicts counted. */
  public Sorting onVerdicts(Consumer<VerdictCount> listener) {
    return new Sorting(results, options, onProgress, listener);
  }

  /**
   * Sorts into that folder.
   *
   * @throws InvalidInputException before any file is written, if the results, the verdicts or the
   *     originals cannot be used, or there is no room
   * @throws UncheckedIOException if a copy fails
   */
  public Summary run(Path to) {
    Sorter done = Sorter.run(results, to, options, onProgress);
    onVerdicts.accept(new VerdictCount(done.verdicts().applied(), done.verdicts().overruling()));
    return new Summary(
        done.count(Pile.OBJECT), done.count(Pile.CHECK), done.count(Pile.EMPTY), done.warnings());
  }

  @Override
  public String toString() {
    return "Sorting["
        + results
        + (options.linking() ? ", linking" : "")
        + (options.keepingBursts() ? ", keeping bursts" : "")
        + "]";
  }

  private Sorting with(Sorter.Options changed) {
    return new Sorting(results, changed, onProgress, onVerdicts);
  }
}
