package io.github.tlisd.detect.internal.review;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.survey.FolderLock;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.OutputFolder;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.report.FrameStates;
import io.github.tlisd.io.internal.report.Report;
import io.github.tlisd.io.internal.results.FindingsFile;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.RunFile;
import io.github.tlisd.io.internal.verdicts.VerdictFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finished results, open for marks. A mark is saved at once; the tables take longer, and so are
 * written by {@link #followMarks}, which the caller runs on another thread.
 */
public final class Review implements AutoCloseable {
  /** Where the person was. It is kept here, since to a browser each port is another site. */
  private static final String PLACE = Journal.FOLDER + "/place";

  private final FolderLock lock;
  private final Consumer<String> onWarning;
  private final Marks marks;
  private final NamedFiles files;
  private final ReviewTables tables;

  /** With its events. */
  private volatile Marks.Edition shown;

  private volatile String problem = "";
  private long written;
  private String warned = "";

  private Review(FolderLock lock, @Nullable Path from, Consumer<String> onWarning) {
    this.lock = lock;
    this.onWarning = onWarning;
    Path results = lock.folder();
    FindingsFile findings = FindingsFile.in(results);
    marks = new Marks(results, findings.rows());
    LocalStorage input = input(results, from, marks.names(), onWarning);
    files = new NamedFiles(results, input, findings.rows());
    tables =
        new ReviewTables(
            findings, lock, input == null ? lastKnownInput(results, findings) : input.path(""));
    shown = tables.withEvents(marks.current());
    marks.warnings().forEach(onWarning);
    VerdictFile.strays(results).forEach(onWarning);
    if (OutputFolder.isUnfinished(results)) {
      onWarning.accept(
          "The last detect did not finish, so previews may show other photos than those that you"
              + " mark; run it again first");
    }
  }

  /**
   * Takes the folder's lock.
   *
   * @param from where the originals are; null for where the results say
   * @throws InvalidInputException if the results or their verdicts cannot be used, or are in use
   */
  public static Review open(Path results, @Nullable Path from, Consumer<String> onWarning) {
    Require.that(
        Files.exists(results.resolve(ResultFiles.FINDINGS)),
        Files.exists(results.resolve(ResultFiles.FRAMES))
            ? "%s holds no %s, as results of an earlier release do not; run detect into it again,"
                + " which keeps your verdicts"
            : "%s holds no %s; name the output folder of detect",
        results,
        ResultFiles.FINDINGS);
    FolderLock lock = FolderLock.on(results);
    try {
      return new Review(lock, from, onWarning);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  public int frames() {
    return shown.rows().size();
  }

  public NamedFiles files() {
    return files;
  }

  /**
   * Returns the new revision once the marks are on the disk.
   *
   * @param changes by row; empty to unmark
   */
  public long mark(Map<Integer, Optional<Boolean>> changes) {
    return marks.save(changes);
  }

  /** With every mark that is saved, though the tables may be behind. */
  public void writePage(OutputStream out) throws IOException {
    Marks.Edition page = withEvents(marks.current());
    Path place = lock.folder().resolve(PLACE);
    Report.write(
        page.rows().stream(),
        page.verdicts(),
        NamedFiles.ORIGINALS,
        Map.of(
            "revision",
            page.revision(),
            "place",
            Files.exists(place)
                ? new String(Files.readAllBytes(place), StandardCharsets.UTF_8)
                : ""),
        out);
  }

  /** For JSON: any trouble with the tables, and what they say if that is newer than a revision. */
  public Map<String, Object> news(long after) {
    Marks.Edition edition = shown;
    if (edition.revision() <= after) {
      return Map.of("problem", problem);
    }
    var states = new FrameStates();
    edition.rows().forEach(states::add);
    return Map.of("problem", problem, "revision", edition.revision(), "states", states.fields());
  }

  public void rememberPlace(byte[] place) {
    AtomicFiles.write(lock.folder().resolve(PLACE), place);
  }

  /**
   * Brings the tables up to the verdicts, if they are behind. A failure is told, and not thrown.
   */
  public synchronized void followMarks() {
    try {
      catchUp();
      problem = "";
    } catch (InvalidInputException | UncheckedIOException e) {
      String message = String.valueOf(e.getMessage());
      if (!message.equals(problem)) {
        onWarning.accept("The tables are behind the marks. " + message);
      }
      problem = message;
    }
  }

  private synchronized void catchUp() {
    Marks.Edition latest = marks.current();
    if (latest.revision() != written) {
      Marks.Edition edition = withEvents(latest);
      tables.write(edition);
      written = edition.revision();
      shown = edition;
      String warning = tables.warning().orElse("");
      if (!warning.equals(warned)) {
        onWarning.accept(warning);
      }
      warned = warning;
    }
  }

  private Marks.Edition withEvents(Marks.Edition latest) {
    Marks.Edition known = shown;
    return latest.revision() == known.revision() ? known : tables.withEvents(latest);
  }

  /** Writes the tables once more if they are behind, and lifts the lock. */
  @Override
  public void close() {
    try (lock) {
      catchUp();
    }
  }

  /** Null if the originals are gone. The previews then stand in. */
  private static @Nullable LocalStorage input(
      Path results, @Nullable Path from, Set<String> names, Consumer<String> onWarning) {
    try {
      SurveyInput input = SurveyInput.of(results, from);
      input.requireAnyOf(names, results);
      return input.storage();
    } catch (InvalidInputException e) {
      if (from != null) {
        throw e;
      }
      onWarning.accept("Only previews can be shown. " + e.getMessage());
      return null;
    }
  }

  /** So that report.html finds the originals again once the card is back. */
  private static Path lastKnownInput(Path results, FindingsFile findings) {
    Path input =
        Files.exists(results.resolve(ResultFiles.RUN))
            ? RunFile.inputsOf(results).stream().findFirst().orElse(results)
            : results;
    boolean oneVideo =
        findings.rows().stream()
            .allMatch(row -> row.detected().file().equals(LocalStorage.nameOf(input)));
    return SurveyInput.real(oneVideo ? input.resolve("..") : input);
  }
}
