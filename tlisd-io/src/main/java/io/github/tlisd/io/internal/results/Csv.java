package io.github.tlisd.io.internal.results;

import io.github.tlisd.io.Event;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.Storage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** CSV that opens safely in a spreadsheet: UTF-8, and no cell that would run as a formula. */
public final class Csv {
  /** The start of a cell that needs a leading quote. The report and {@link Table} go by it too. */
  public static final Pattern FORMULA =
      Pattern.compile("\\s*[=+\\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n]");

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

  private Csv() {}

  public static void write(Path file, List<String> header, Iterator<? extends List<?>> rows) {
    AtomicFiles.write(file, out -> write(header, rows, out));
  }

  private static void write(List<String> header, Iterator<? extends List<?>> rows, OutputStream out)
      throws IOException {
    var printer =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
            CSVFormat.RFC4180);
    printer.printRecord(header);
    while (rows.hasNext()) {
      printer.printRecord(rows.next().stream().map(Csv::cell).toList());
    }
    printer.flush();
  }

  public static void writeFrames(Stream<FrameRow> rows, OutputStream out) throws IOException {
    write(
        List.of(
            "file",
            "time",
            "status",
            "confidence",
            "object_count",
            "foreground_share",
            "frame_number",
            "note",
            "seconds",
            "event",
            "camera",
            FrameKey.SIZE,
            FrameKey.HASH),
        rows.map(Csv::row).iterator(),
        out);
  }

  public static void writeEvents(Stream<Event> events, OutputStream out) throws IOException {
    write(
        List.of(
            "event",
            "folder",
            "start",
            "end",
            "frames",
            "best_frame",
            "best_frame_number",
            "most_objects",
            "start_time",
            "end_time"),
        events.map(Csv::row).iterator(),
        out);
  }

  public static String time(FrameReport frame) {
    return frame.time().map(TIME::format).orElse("");
  }

  private static List<?> row(FrameRow row) {
    FrameRecord frame = row.frame();
    boolean judged = frame.reason() == null;
    Content content = row.original().content();
    return List.<Object>of(
        frame.file(),
        time(frame),
        frame.status().label(),
        judged ? frame.confidence() : "",
        judged ? frame.boxes().size() : "",
        judged ? Math.round(frame.foregroundShare() * 1e6) / 1e6 : "",
        number(frame),
        row.note(),
        seconds(frame),
        row.event() == 0 ? "" : row.event(),
        row.original().camera() == 0 ? "" : row.original().camera(),
        content == null ? "" : content.size(),
        content == null ? "" : content.hash());
  }

  private static List<?> row(Event event) {
    boolean video =
        event.first().frameNumber().isPresent()
            && event.frames().stream().allMatch(frame -> frame.file().equals(event.first().file()));
    // A clip among photos may have no time of its own.
    List<String> times =
        event.frames().stream().map(Csv::time).filter(time -> !time.isEmpty()).toList();
    String start = times.isEmpty() ? "" : times.get(0);
    String end = times.isEmpty() ? "" : times.get(times.size() - 1);
    return List.of(
        event.number(),
        Storage.folderOf(event.first().file()),
        video ? seconds(event.first()) : start,
        video ? seconds(event.last()) : end,
        event.frames().size(),
        event.best().file(),
        number(event.best()),
        event.mostObjects(),
        start,
        end);
  }

  private static Object number(FrameReport frame) {
    return frame.frameNumber().isEmpty() ? "" : frame.frameNumber().getAsInt();
  }

  private static Object seconds(FrameReport frame) {
    return frame.seconds().isEmpty() ? "" : Math.round(frame.seconds().getAsDouble() * 1e3) / 1e3;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
          : "";
    }
    return value instanceof String text ? asText(text) : value.toString();
  }

  /** With the quote that keeps a spreadsheet from running it, if it needs one. */
  public static String asText(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
