package io.github.tlisd.io.internal.results;

import io.github.tlisd.io.internal.FileFormat;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV file, however a spreadsheet or an editor saved it, and whatever title it has. */
final class TableReader {
  private static final long MOST_BYTES = 256 << 20;
  private static final int MOST_TITLE_LINES = 100;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t');
  private static final Pattern LINE = Pattern.compile("([^\\r\\n]*)(\\r\\n|\\r|\\n|$)");
  private static final Pattern NOISE = Pattern.compile("^\\h+|\\h+$|\\x1a");

  private TableReader() {}

  static Table read(Path file, List<String> required) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException("it is over the limit of 256 MiB for a table; split it");
    }
    String text = decode(Files.readAllBytes(file)).replaceFirst("^\ufeff*(sep=.\\R)?", "");
    Matcher line = LINE.matcher(text);
    for (int k = 0; k <= MOST_TITLE_LINES && line.find(); k++) {
      Optional<Character> delimiter = delimiterOfHeader(line.group(1), required);
      if (delimiter.isPresent()) {
        return table(
            text.substring(0, line.start()), text.substring(line.start()), delimiter.get());
      }
    }
    if (required.isEmpty()) {
      return Table.empty();
    }
    throw new IOException(
        "its first row must name the columns "
            + String.join(", ", required).replaceFirst(", (?!.*,)", " and ")
            + "; add that row, and save it as CSV");
  }

  /** The one that gives the most cells, with those columns among them. */
  private static Optional<Character> delimiterOfHeader(String line, List<String> required) {
    Optional<Character> best = Optional.empty();
    int most = 0;
    for (char delimiter : DELIMITERS) {
      List<String> cells = new ArrayList<>();
      // A later cell may go on in the next line.
      String whole = line.chars().filter(c -> c == '"').count() % 2 == 0 ? line : line + '"';
      boolean parsed =
          parse(whole.toLowerCase(Locale.ROOT), delimiter, (row, number) -> cells.addAll(row));
      if (parsed && cells.size() > most && cells.containsAll(required)) {
        best = Optional.of(delimiter);
        most = cells.size();
      }
    }
    return best;
  }

  private static Table table(String above, String body, char delimiter) throws IOException {
    List<List<String>> titles = new ArrayList<>();
    if (!parse(above, delimiter, (cells, number) -> titles.add(cells))) {
      titles.clear();
      above.lines().filter(line -> !line.isBlank()).forEach(line -> titles.add(List.of(line)));
    }
    long rowsAbove = above.lines().count();
    List<List<String>> rows = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    ObjLongConsumer<List<String>> keep =
        (cells, number) -> {
          rows.add(cells);
          numbers.add(rowsAbove + number);
        };
    if (!parse(body, delimiter, keep)) {
      throw new IOException("it has a quotation mark out of place; save it again as CSV");
    }
    var table = new Table(titles, rows.get(0));
    for (int k = 1; k < rows.size(); k++) {
      table.add(numbers.get(k), rows.get(k));
    }
    requireNoRowAmongTitles(table);
    return table;
  }

  /** Sorting a sheet together with its header leaves rows above it, which are no titles. */
  private static void requireNoRowAmongTitles(Table table) throws IOException {
    for (List<String> cells : table.titles()) {
      String name = table.blankRow().withCells(cells).get(FrameKey.FILE);
      if (FileFormat.isNamedAsMedia(name)
          && cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
        throw new IOException(
            "the row of " + name + " lies above the header; move the header to the top");
      }
    }
  }

  /** Gives each row that is not blank, and its number. False if the text is no CSV. */
  private static boolean parse(String text, char delimiter, ObjLongConsumer<List<String>> onRow) {
    try (CSVParser parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        List<String> cells =
            record.stream().map(cell -> NOISE.matcher(cell).replaceAll("")).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          onRow.accept(cells, record.getRecordNumber());
        }
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
