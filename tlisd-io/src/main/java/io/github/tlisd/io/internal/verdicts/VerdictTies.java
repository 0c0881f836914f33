package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ties the verdicts that give only a name to the photos that had those names, before a run puts
 * another card's in their place. No run writes verdicts.csv, so the ties have a file of their own.
 */
public final class VerdictTies {
  /** A row is taken for the same while these stay. */
  private record Said(FrameKey key, @Nullable Boolean object) {
    static Said by(Verdict verdict) {
      return new Said(verdict.key().withContent(null), verdict.object());
    }
  }

  private VerdictTies() {}

  /**
   * The verdicts of an output folder, with the ties that it holds.
   *
   * @throws InvalidInputException if either file cannot be understood
   */
  public static VerdictFile read(Path results) {
    return tied(VerdictFile.read(results.resolve(ResultFiles.VERDICTS)), results);
  }

  /**
   * The same, after tying those that are still loose.
   *
   * @param judged gives the content that the results have under a name; only asked for if needed
   */
  public static VerdictFile record(
      Path results, Supplier<Function<String, Optional<Content>>> judged) {
    VerdictFile written = VerdictFile.read(results.resolve(ResultFiles.VERDICTS));
    List<Verdict> rows = new ArrayList<>(tied(written, results).rows());
    Function<String, Optional<Content>> contents =
        rows.stream().anyMatch(VerdictTies::isLoose) ? judged.get() : name -> Optional.empty();
    rows.replaceAll(
        row -> isLoose(row) ? row.tiedTo(contents.apply(row.key().name()).orElse(null)) : row);
    List<Verdict> ties =
        IntStream.range(0, rows.size())
            .filter(k -> isLoose(written.rows().get(k)) && !isLoose(rows.get(k)))
            .mapToObj(rows::get)
            .toList();
    if (ties.isEmpty()) {
      forget(results);
    } else {
      written.with(ties).write(results.resolve(ResultFiles.VERDICT_TIES));
    }
    return written.with(rows);
  }

  /** Writes verdicts.csv, which then holds its ties itself. */
  static VerdictFile save(VerdictFile verdicts, Path results) {
    VerdictFile saved = verdicts.write(results.resolve(ResultFiles.VERDICTS));
    forget(results);
    return saved;
  }

  private static VerdictFile tied(VerdictFile written, Path results) {
    Set<Said> loose =
        written.rows().stream()
            .filter(VerdictTies::isLoose)
            .map(Said::by)
            .collect(Collectors.toSet());
    if (loose.isEmpty()) {
      return written;
    }
    Map<Said, @Nullable Content> ties = new HashMap<>();
    VerdictFile.read(results.resolve(ResultFiles.VERDICT_TIES))
        .rows()
        .forEach(tie -> ties.put(Said.by(tie), tie.key().content()));
    // A file that has lost rows may have been written anew. Then no yes is held back.
    if (!loose.containsAll(ties.keySet())) {
      ties.keySet().removeIf(said -> Boolean.TRUE.equals(said.object));
    }
    return written.with(
        written.rows().stream()
            .map(row -> isLoose(row) ? row.tiedTo(ties.get(Said.by(row))) : row)
            .toList());
  }

  private static boolean isLoose(Verdict verdict) {
    return verdict.object() != null && verdict.key().content() == null;
  }

  private static void forget(Path results) {
    Path file = results.resolve(ResultFiles.VERDICT_TIES);
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot delete " + file + ": " + FileErrors.reason(e), e);
    }
  }
}
