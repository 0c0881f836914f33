package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.sorting.Pile;
import io.github.tlisd.detect.internal.sorting.Sorter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies the originals of a finished {@link Survey}, with their relative paths and their XMP, THM
 * and WAV sidecars, into object/, check/ and empty/. A verdicts.csv among the results outranks the
 * detector. It never moves, changes or overwrites a file, and can be run again. Immutable: each
 * setter returns a copy.
 */
public final class Sorting {
  private final Path results;
  private final @Nullable Path originals;
  private final boolean linking;
  private final DoubleConsumer onProgress;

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

  private Sorting(
      Path results, @Nullable Path originals, boolean linking, DoubleConsumer onProgress) {
    this.results = Objects.requireNonNull(results);
    this.originals = originals;
    this.linking = linking;
    this.onProgress = Objects.requireNonNull(onProgress);
  }

  /** A sorting by the results in that output folder. */
  public static Sorting of(Path results) {
    return new Sorting(results, null, false, share -> {});
  }

  /** Sets where the survey's input is now, if not where run.json says. */
  public Sorting from(Path input) {
    return new Sorting(results, Objects.requireNonNull(input), linking, onProgress);
  }

  /** Makes hard links in place of copies. They take no room, but editing one edits the original. */
  public Sorting linking() {
    return new Sorting(results, originals, true, onProgress);
  }

  /** Sets a listener for the share of the work done, from 0 to 1. */
  public Sorting onProgress(DoubleConsumer listener) {
    return new Sorting(results, originals, linking, listener);
  }

  /**
   * Sorts into that folder.
   *
   * @throws InvalidInputException before any file is written, if the results, the verdicts or the
   *     originals cannot be used, or there is no room
   * @throws UncheckedIOException if a copy fails
   */
  public Summary run(Path to) {
    Sorter done = Sorter.run(results, originals, to, linking, onProgress);
    return new Summary(
        done.count(Pile.OBJECT), done.count(Pile.CHECK), done.count(Pile.EMPTY), done.warnings());
  }

  @Override
  public String toString() {
    return "Sorting[" + results + (linking ? ", linking" : "") + "]";
  }
}
