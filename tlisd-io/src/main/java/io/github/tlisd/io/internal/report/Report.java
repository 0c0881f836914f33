package io.github.tlisd.io.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Json;
import io.github.tlisd.io.internal.verdicts.Verdict;
import io.github.tlisd.io.internal.verdicts.VerdictTally;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * report.html: one offline page, with the frames as JSON inside it and their previews beside it.
 */
public final class Report {
  private static final String PLACE = "/*FRAMES*/";
  private static final List<String> SCRIPTS =
      List.of(
          "frames",
          "marks",
          "downloads",
          "browser",
          "server",
          "lists",
          "zoom",
          "specks",
          "viewer",
          "timeline",
          "gallery",
          "place",
          "report");

  private Report() {}

  /**
   * Writes the page.
   *
   * @param rows with those verdicts
   * @param originals the URL, from the page, of the folder that the frames' names start from
   * @param context more fields of its data
   */
  public static void write(
      Stream<FrameRow> rows,
      Verdicts verdicts,
      String originals,
      Map<String, ?> context,
      OutputStream out)
      throws IOException {
    var script = new StringBuilder();
    for (String name : SCRIPTS) {
      script.append(resource(name + ".js"));
    }
    String page =
        resource("report.html")
            .replace("/*STYLE*/", resource("report.css"))
            .replace("/*SCRIPT*/", script);
    out.write(page.substring(0, page.indexOf(PLACE)).getBytes(StandardCharsets.UTF_8));
    try (JsonGenerator json = Json.generator(out).setCharacterEscapes(new NoMarkup())) {
      json.writeStartObject();
      json.writeStringField("originals", originals);
      json.writeFieldName("context");
      Json.write(context, json);
      writeFrames(rows, verdicts, json);
      json.writeEndObject();
    }
    out.write(
        page.substring(page.indexOf(PLACE) + PLACE.length()).getBytes(StandardCharsets.UTF_8));
  }

  /** With all of verdicts.csv, since the page may have to write it again. */
  private static void writeFrames(Stream<FrameRow> rows, Verdicts verdicts, JsonGenerator json)
      throws IOException {
    var states = new FrameStates();
    var tally = new VerdictTally(verdicts);
    json.writeArrayFieldStart("frames");
    for (Iterator<FrameRow> next = rows.iterator(); next.hasNext(); ) {
      FrameRow row = next.next();
      FrameKey key = row.key();
      states.add(row);
      tally.add(key, row.detected().status());
      Map<String, Object> fields = fields(row);
      List<List<String>> remarks =
          verdicts
              .rowsCovering(key)
              .filter(Verdict::hasRemarks)
              .map(verdict -> verdict.row().cells())
              .toList();
      if (!remarks.isEmpty()) {
        fields.put("remarks", remarks);
      }
      Json.write(fields, json);
    }
    json.writeEndArray();
    json.writeFieldName("states");
    Json.write(states.fields(), json);
    json.writeObjectFieldStart("verdicts");
    json.writeStringField("edition", Long.toHexString(verdicts.file().checksum()));
    json.writeStringField("formula", Csv.FORMULA.pattern());
    json.writeFieldName("titles");
    Json.write(verdicts.file().layout().titles(), json);
    json.writeFieldName("header");
    Json.write(verdicts.file().layout().header(), json);
    json.writeFieldName("others");
    Json.write(tally.unmet().stream().map(verdict -> verdict.row().cells()).toList(), json);
    json.writeEndObject();
  }

  private static Map<String, Object> fields(FrameRow row) {
    FrameRecord frame = row.detected();
    Content content = row.original().content();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", frame.file());
    frame.frameNumber().ifPresent(number -> fields.put("number", number));
    frame.seconds().ifPresent(seconds -> fields.put("seconds", (float) seconds));
    fields.put("content", content == null ? "" : content.size() + " " + content.hash());
    fields.put("camera", row.original().camera());
    fields.put("time", Csv.time(frame).replace('T', ' '));
    fields.put("status", frame.status().label());
    frame.failure().ifPresent(reason -> fields.put("note", reason));
    fields.put("picture", frame.picture());
    fields.put("shape", frame.height() == 0 ? 1 : (float) frame.width() / frame.height());
    fields.put(
        "boxes",
        frame.candidates().stream()
            .map(
                box ->
                    DoubleStream.concat(
                            Arrays.stream(frame.normalised(box)), DoubleStream.of(box.confidence()))
                        .boxed()
                        .toList())
            .toList());
    if (!frame.specks().isEmpty()) {
      fields.put("specks", frame.specks());
    }
    return fields;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Keeps a file's name from closing the script element that the JSON sits in. */
  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] escapes = standardAsciiEscapesForJSON();
      "<>&".chars().forEach(c -> escapes[c] = ESCAPE_STANDARD);
      return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
