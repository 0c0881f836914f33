package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV file with a header, however a spreadsheet or an editor saved it. */
public final class Table {
  private static final Pattern NOISE = Pattern.compile("^\\h+|\\h+$|\\x1a");
  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}([,.'\\h]\\d{3}){1,5}");
  private static final Pattern QUOTE = Pattern.compile("^'(?=" + Csv.FORMULA + "|\\s)");
  private static final Pattern SPACE = Pattern.compile("^[\\h\\s]+|[\\h\\s]+$");
  private static final long MOST_BYTES = 256 << 20;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  /**
   * A row that is not blank.
   *
   * @param number its place as a spreadsheet counts, from 1 for the header
   * @param columns the place of each column, by its name in lower case
   */
  public record Row(long number, Map<String, Integer> columns, List<String> cells) {
    /** The cell without the space around it; empty if there is none. */
    public String get(String column) {
      int place = columns.getOrDefault(column, cells.size());
      return place < cells.size() ? cells.get(place) : "";
    }

    /** With other text in those of its columns. */
    public Row with(Map<String, String> changes) {
      List<String> changed = new ArrayList<>(cells);
      changes.forEach(
          (column, text) -> changed.set(Objects.requireNonNull(columns.get(column)), text));
      return new Row(number, columns, List.copyOf(changed));
    }

    /** Yes or no, however a spreadsheet spells them; empty if the cell is blank or "unsure". */
    public Optional<Boolean> answer(String column) {
      return switch (get(column).toLowerCase(Locale.ROOT)) {
        case "yes", "y", "true", "1" -> Optional.of(true);
        case "no", "n", "false", "0" -> Optional.of(false);
        case "", "unsure" -> Optional.empty();
        default ->
            throw new InvalidInputException(
                "row %s has \"%s\" under %s; write yes or no, or leave it blank"
                    .formatted(number, get(column), column));
      };
    }

    /** Also with marks between its thousands; 0 if the cell holds no number. */
    public long count(String column) {
      return THOUSANDS.matcher(get(column)).matches()
          ? Long.parseLong(get(column).replaceAll("\\D", ""))
          : (long) number(column);
    }

    /** With a decimal point or comma; NaN if the cell holds no number. */
    public double number(String column) {
      return NUMBER.matcher(get(column)).matches()
          ? Double.parseDouble(get(column).replace(',', '.'))
          : Double.NaN;
    }
  }

  private final List<String> header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  private Table(List<String> header) {
    this.header = header;
    for (int k = 0; k < header.size(); k++) {
      columns.putIfAbsent(header.get(k).toLowerCase(Locale.ROOT), k);
    }
  }

  public static Table empty() {
    return new Table(List.of());
  }

  /** As it was written. */
  public List<String> header() {
    return header;
  }

  /** By its name in lower case. */
  public boolean hasColumn(String name) {
    return columns.containsKey(name);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public Row blankRow() {
    return new Row(0, columns, Collections.nCopies(header.size(), ""));
  }

  /** With those that it lacks behind all its cells, and every row as long as the header. */
  public Table withColumns(List<String> wanted) {
    int width = rows.stream().mapToInt(row -> row.cells.size()).reduce(header.size(), Math::max);
    List<String> wider = padded(header, width);
    wanted.stream().filter(name -> !hasColumn(name)).forEach(wider::add);
    var table = new Table(List.copyOf(wider));
    rows.forEach(
        row -> table.rows.add(new Row(row.number, table.columns, padded(row.cells, wider.size()))));
    return table;
  }

  private static List<String> padded(List<String> cells, int width) {
    List<String> all = new ArrayList<>(cells);
    all.addAll(Collections.nCopies(width - cells.size(), ""));
    return all;
  }

  /**
   * A file's name in a form that spreadsheets and other systems leave alone: without the quote that
   * keeps it from being a formula, or space around it, and with forward slashes and composed
   * accents.
   */
  public static String nameKey(String name) {
    String bare = QUOTE.matcher(name.replace('\\', '/')).replaceFirst("");
    String plain = SPACE.matcher(bare).replaceAll("");
    return Normalizer.normalize(
        plain.startsWith("./") ? plain.substring(2) : plain, Normalizer.Form.NFC);
  }

  /** Column names are in lower case. */
  public static List<Row> read(Path file, String... required) throws IOException {
    return open(file, required).rows();
  }

  public static Table open(Path file, String... required) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException("it is over the limit of 256 MiB for a table; split it");
    }
    String text = decode(Files.readAllBytes(file)).replaceFirst("^\ufeff*(sep=.\\R)?", "");
    String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    char delimiter =
        Stream.of(',', ';', '\t')
            .max(Comparator.comparingLong(mark -> first.chars().filter(c -> c == mark).count()))
            .orElseThrow();
    Table table = empty();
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
        if (cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (table.header.isEmpty()) {
          table = new Table(cells);
        } else {
          table.rows.add(new Row(record.getRecordNumber(), table.columns, cells));
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException("it has a quotation mark out of place; save it again as CSV", e);
    }
    if (!table.columns.keySet().containsAll(List.of(required))) {
      throw new IOException(
          "its first row must name the columns "
              + String.join(", ", required).replaceFirst(", (?!.*,)", " and ")
              + "; add that row, and save it as CSV");
    }
    return table;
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
