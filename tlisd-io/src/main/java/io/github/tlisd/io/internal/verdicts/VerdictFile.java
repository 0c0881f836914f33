package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * The rows of a verdicts.csv, with all that a person added to them.
 *
 * @param layout the columns, among which are all of ours
 * @param checksum of the file as it was read; 0 if there was none
 */
public record VerdictFile(Table layout, List<Verdict> rows, long checksum) {
  public static final VerdictFile NONE =
      new VerdictFile(Table.empty().withColumns(Verdict.COLUMNS), List.of(), 0);

  /** As browsers and file managers name a second one. */
  private static final Pattern SECOND = Pattern.compile("(?is)verdicts.+csv");

  /**
   * Without rows if there is no such file.
   *
   * @throws InvalidInputException if the file cannot be understood
   */
  static VerdictFile read(Path file) {
    if (!Files.exists(file)) {
      return NONE;
    }
    return FileErrors.reading(
        file,
        () -> {
          long checksum = checksumOf(file);
          Table table =
              Files.size(file) == 0
                  ? Table.empty()
                  : Table.open(file, FrameKey.FILE, Verdict.OBJECT);
          Table layout = table.withColumns(Verdict.COLUMNS);
          return new VerdictFile(
              layout, layout.rows().stream().map(Verdict::of).toList(), checksum);
        });
  }

  /** The same as {@link #checksum()} while nobody has changed the file. */
  public static long checksumOf(Path file) {
    return Files.exists(file) ? MediaFiles.checksumOf(file) : 0;
  }

  /** A warning for each file that looks like verdicts, and is not read. */
  public static List<String> strays(Path results) {
    return MediaFiles.in(new LocalStorage(results), "").stream()
        .filter(
            name -> SECOND.matcher(name).matches() && !name.equalsIgnoreCase(ResultFiles.VERDICTS))
        .map(
            name ->
                "Not read: %s. Only %s counts; if this one is newer, give it that name"
                    .formatted(name, ResultFiles.VERDICTS))
        .toList();
  }

  VerdictFile with(List<Verdict> others) {
    return new VerdictFile(layout, List.copyOf(others), checksum);
  }

  /** Writes all or nothing, and gives the file as it now is. */
  VerdictFile write(Path file) {
    var text = new StringBuilder();
    try (var printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
      printer.printRecords(layout.titles());
      printer.printRecord(layout.header());
      for (Verdict verdict : rows) {
        printer.printRecord(verdict.row().cells());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Without the byte order mark, Excel garbles accents.
    String mark = text.chars().allMatch(c -> c < 128) ? "" : "\ufeff";
    byte[] bytes = (mark + text).getBytes(StandardCharsets.UTF_8);
    AtomicFiles.writeDurably(file, bytes);
    return new VerdictFile(layout, rows, MediaFiles.checksum(bytes));
  }
}
