package io.github.tlisd.io.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.tlisd.core.Box;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * findings.json: what the detector itself said, with all that it takes to write the tables again
 * under other verdicts.
 *
 * @param rows without verdicts or events
 */
public record FindingsFile(Settings settings, List<FrameRow> rows) {
  private static final int VERSION = 1;

  /**
   * Those of a run that shape its tables.
   *
   * @param flagging whether a frame that was not judged gets a box
   * @param gapStated whether the user chose the event gap
   */
  public record Settings(
      String method, boolean flagging, boolean report, Duration eventGap, boolean gapStated) {}

  public static void write(Settings settings, Stream<FrameRow> rows, OutputStream out)
      throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      json.writeStartObject();
      json.writeNumberField("format_version", VERSION);
      json.writeStringField("method", settings.method);
      json.writeBooleanField("flag_undecided", settings.flagging);
      json.writeBooleanField("report", settings.report);
      json.writeStringField("event_gap", settings.eventGap.toString());
      json.writeBooleanField("event_gap_stated", settings.gapStated);
      json.writeArrayFieldStart("frames");
      for (Iterator<FrameRow> next = rows.iterator(); next.hasNext(); ) {
        Json.write(fields(next.next()), json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /**
   * That of an output folder.
   *
   * @throws InvalidInputException if it is damaged, or of a later version
   */
  public static FindingsFile in(Path results) {
    Path file = results.resolve(ResultFiles.FINDINGS);
    return FileErrors.reading(
        file,
        () -> {
          try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
            return read(json);
          } catch (JsonProcessingException | Json.WrongShape | DateTimeException e) {
            throw new IOException("it is damaged; run detect again", e);
          }
        });
  }

  private static FindingsFile read(JsonParser json) throws IOException {
    Map<String, Object> values = new HashMap<>();
    var top = new Json.Fields(values);
    List<FrameRow> rows = new ArrayList<>();
    json.nextToken();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY && name.equals("frames")) {
        while (json.nextToken() == JsonToken.START_OBJECT) {
          rows.add(row(Json.Fields.read(json)));
        }
      } else {
        values.put(name, Json.read(json));
        if (name.equals("format_version") && top.number(name) > VERSION) {
          throw new IOException("a later release wrote it; use that release, or run detect again");
        }
      }
    }
    return new FindingsFile(
        new Settings(
            top.text("method"),
            top.flag("flag_undecided"),
            top.flag("report"),
            Duration.parse(top.text("event_gap")),
            top.flag("event_gap_stated")),
        List.copyOf(rows));
  }

  private static Map<String, Object> fields(FrameRow row) {
    FrameRecord frame = row.detected();
    Original original = row.original();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", frame.file());
    Optional.ofNullable(original.content())
        .ifPresent(
            content -> {
              fields.put(FrameKey.SIZE, content.size());
              fields.put(FrameKey.HASH, content.hash());
            });
    fields.put("camera", original.camera());
    fields.put("timeline", original.timeline());
    Optional.ofNullable(original.start()).ifPresent(start -> fields.put("start", start.toString()));
    if (frame.number() >= 0) {
      fields.put(FrameKey.NUMBER, frame.number());
      fields.put("frame_rate", frame.frameRate());
    }
    frame.seconds().ifPresent(seconds -> fields.put("seconds", seconds));
    frame.time().ifPresent(time -> fields.put("time", time.toString()));
    Optional.ofNullable(frame.offset()).ifPresent(offset -> fields.put("offset", offset.getId()));
    fields.put("status", frame.status().label());
    frame.failure().ifPresent(reason -> fields.put("note", reason));
    fields.put("width", frame.width());
    fields.put("height", frame.height());
    fields.put("foreground_share", frame.foregroundShare());
    fields.put("picture", frame.picture());
    fields.put(
        "boxes",
        frame.candidates().stream()
            .map(
                box ->
                    List.<Number>of(box.x(), box.y(), box.width(), box.height(), box.confidence()))
            .toList());
    if (!frame.specks().isEmpty()) {
      fields.put("specks", frame.specks());
    }
    return fields;
  }

  private static FrameRow row(Json.Fields fields) {
    boolean video = fields.has(FrameKey.NUMBER);
    var frame =
        new FrameRecord(
            fields.text("file"),
            video ? (int) fields.number(FrameKey.NUMBER) : -1,
            video ? fields.number("frame_rate") : 0,
            fields.has("seconds") ? fields.number("seconds") : Double.NaN,
            fields.optional("time").map(LocalDateTime::parse).orElse(null),
            fields.optional("offset").map(ZoneOffset::of).orElse(null),
            FrameRow.status(fields.text("status")),
            fields.optional("note").orElse(null),
            (int) fields.number("width"),
            (int) fields.number("height"),
            fields.list("boxes").stream().map(FindingsFile::box).toList(),
            fields.number("foreground_share"),
            fields.text("picture"),
            fields.has("specks") ? ranks(fields) : List.of());
    var original =
        new Original(
            fields
                .optional(FrameKey.HASH)
                .flatMap(hash -> Content.parse((long) fields.number(FrameKey.SIZE), hash))
                .orElse(null),
            (int) fields.number("camera"),
            (int) fields.number("timeline"),
            fields.optional("start").map(LocalDateTime::parse).orElse(null));
    return new FrameRow(frame, original, null, 0);
  }

  private static List<Integer> ranks(Json.Fields frame) {
    List<Integer> ranks =
        Arrays.stream(Json.numbers(frame.list("specks"))).mapToObj(rank -> (int) rank).toList();
    if (ranks.stream().anyMatch(rank -> rank < 0 || rank >= frame.list("boxes").size())) {
      throw new Json.WrongShape();
    }
    return ranks;
  }

  private static Box box(Object stored) {
    double[] values = Json.numbers(stored);
    if (values.length < 5) {
      throw new Json.WrongShape();
    }
    return new Box((int) values[0], (int) values[1], (int) values[2], (int) values[3], values[4]);
  }
}
