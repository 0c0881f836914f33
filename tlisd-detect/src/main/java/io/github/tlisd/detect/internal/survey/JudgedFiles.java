package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of a frames.csv, and the files that they are about. */
public final class JudgedFiles {
  /**
   * A row, as the detector had it.
   *
   * @param event 0 for none
   * @param camera its number, or where the results give none, its folder
   */
  public record Row(FrameKey key, Status status, int event, String camera, String time) {}

  private final List<Row> rows;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final boolean saysContents;
  private final Optional<InputStamps> stamps;

  private JudgedFiles(Table table, Path results) {
    rows = table.rows().stream().map(JudgedFiles::row).toList();
    for (int row = 0; row < rows.size(); row++) {
      byName.computeIfAbsent(rows.get(row).key.name(), name -> new ArrayList<>(1)).add(row);
    }
    saysContents = table.hasColumn(FrameKey.HASH);
    stamps = saysContents ? Optional.empty() : InputStamps.in(results);
  }

  /**
   * Those of an output folder.
   *
   * @throws InvalidInputException if it has no frames.csv that can be read
   */
  public static JudgedFiles in(Path results) {
    Path table = results.resolve(ResultFiles.FRAMES);
    Require.that(
        Files.isRegularFile(table),
        "%s holds no %s; name the output folder of detect",
        results,
        ResultFiles.FRAMES);
    return FileErrors.reading(
        table, () -> new JudgedFiles(Table.open(table, FrameKey.FILE, "status"), results));
  }

  public List<Row> rows() {
    return rows;
  }

  /** In the form of {@link Table#nameKey}. */
  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** Whether a file that has changed since can be told. */
  public boolean knowsContents() {
    return saysContents || stamps.isPresent();
  }

  /** The places of the rows about a file; none if it is new, or has changed. */
  public List<Integer> rowsOf(Storage input, String file, @Nullable Content content) {
    List<Integer> named = byName.getOrDefault(Table.nameKey(file), List.of());
    if (saysContents) {
      return named.stream()
          .filter(row -> Objects.equals(rows.get(row).key.content(), content))
          .toList();
    }
    boolean changed =
        stamps.isPresent() && (content == null || !stamps.get().include(input, file, content));
    return changed ? List.of() : named;
  }

  /**
   * That of the file which was judged under a name, if it is known.
   *
   * @param present the file that has the name now, if any
   */
  Optional<Content> contentOf(String name, Storage input, @Nullable String present) {
    List<Integer> named = byName.get(name);
    if (named == null || !knowsContents()) {
      return Optional.empty();
    }
    if (saysContents) {
      return Optional.ofNullable(rows.get(named.get(0)).key.content());
    }
    return Optional.ofNullable(present)
        .flatMap(file -> Content.of(input, file).filter(now -> !rowsOf(input, file, now).isEmpty()))
        .or(() -> stamps.map(known -> known.contentOf(present == null ? name : present)));
  }

  private static Row row(Table.Row row) {
    FrameKey key = FrameKey.of(row);
    return new Row(
        key,
        FrameRow.detectedStatus(row),
        row.get("event").isEmpty() ? 0 : (int) row.number("event"),
        row.get("camera").isEmpty() ? Storage.folderOf(key.name()) : row.get("camera"),
        row.get("time"));
  }
}
