package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rows of a CSV file with a header. */
public final class Table {
  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}([,.'\\h]\\d{3}){1,5}");
  private static final Pattern QUOTE = Pattern.compile("^'(?=" + Csv.FORMULA + "|\\s)");
  private static final Pattern SPACE = Pattern.compile("^[\\h\\s]+|[\\h\\s]+$");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  /**
   * A row that is not blank.
   *
   * @param number its place as a spreadsheet counts, from 1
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

    Row withCells(List<String> others) {
      return new Row(number, columns, others);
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

  private final List<List<String>> titles;
  private final List<String> header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  Table(List<List<String>> titles, List<String> header) {
    this.titles = List.copyOf(titles);
    this.header = header;
    for (int k = 0; k < header.size(); k++) {
      columns.putIfAbsent(header.get(k).toLowerCase(Locale.ROOT), k);
    }
  }

  public static Table empty() {
    return new Table(List.of(), List.of());
  }

  void add(long number, List<String> cells) {
    rows.add(new Row(number, columns, cells));
  }

  /** The rows above the header. */
  public List<List<String>> titles() {
    return titles;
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
    var table = new Table(titles, List.copyOf(wider));
    rows.forEach(row -> table.add(row.number, padded(row.cells, wider.size())));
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
    return TableReader.read(file, List.of(required));
  }
}
