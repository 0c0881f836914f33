package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Table;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of verdicts.csv.
 *
 * @param object null if the row gives no verdict
 * @param row with whatever else its author wrote
 */
public record Verdict(FrameKey key, @Nullable Boolean object, Table.Row row) {
  static final String OBJECT = "object";
  static final List<String> COLUMNS =
      List.of(FrameKey.FILE, OBJECT, FrameKey.NUMBER, FrameKey.SIZE, FrameKey.HASH);

  static Verdict of(Table.Row row) {
    Boolean object = row.answer(OBJECT).orElse(null);
    double number = row.get(FrameKey.NUMBER).isEmpty() ? -1 : row.number(FrameKey.NUMBER);
    Require.that(
        object == null || !row.get(FrameKey.FILE).isEmpty(),
        "row %d names no file; fill it in, or delete the row",
        row.number());
    Require.that(
        object == null || (number >= -1 && number == (int) number),
        "row %d needs a whole number under frame_number, or nothing",
        row.number());
    return new Verdict(FrameKey.of(row), object, row);
  }

  /** Whether a person wrote more than the verdict, such as a species. */
  public boolean hasRemarks() {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count()
        > COLUMNS.stream().filter(column -> !row.get(column).isEmpty()).count();
  }

  /** With the name and the verdict of that frame. */
  Verdict about(FrameRow frame) {
    int number = frame.detected().number();
    return of(row.with(
            Map.of(
                FrameKey.FILE,
                Csv.asText(frame.detected().file()),
                FrameKey.NUMBER,
                number < 0 ? "" : Integer.toString(number),
                OBJECT,
                frame.verdict() == null ? "" : frame.verdict() ? "yes" : "no")))
        .tiedTo(frame.original().content());
  }

  Verdict withdrawn() {
    return new Verdict(key, null, row.with(Map.of(OBJECT, "")));
  }

  Verdict tiedTo(@Nullable Content content) {
    return content == null
        ? this
        : new Verdict(
            key.withContent(content),
            object,
            row.with(
                Map.of(
                    FrameKey.SIZE, Long.toString(content.size()), FrameKey.HASH, content.hash())));
  }
}
