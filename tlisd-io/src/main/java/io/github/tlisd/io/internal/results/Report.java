package io.github.tlisd.io.internal.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import io.github.tlisd.core.Box;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * report.html: one offline page, with the frames as JSON inside it and their previews beside it.
 */
public final class Report {
  private static final String PLACE = "/*FRAMES*/";

  private Report() {}

  /**
   * Writes the page.
   *
   * @param originals the URL, from the page, of the folder that the frames' names start from
   */
  public static void write(Stream<FrameRow> rows, String originals, OutputStream out)
      throws IOException {
    String page =
        resource("report.html")
            .replace("/*STYLE*/", resource("report.css"))
            .replace(
                "/*SCRIPT*/",
                resource("frames.js")
                    + resource("marks.js")
                    + resource("viewer.js")
                    + resource("timeline.js")
                    + resource("report.js"));
    out.write(page.substring(0, page.indexOf(PLACE)).getBytes(StandardCharsets.UTF_8));
    try (JsonGenerator json = Json.generator(out).setCharacterEscapes(new NoMarkup())) {
      json.writeStartObject();
      json.writeStringField("originals", originals);
      json.writeStringField("formula", Csv.FORMULA.pattern());
      json.writeArrayFieldStart("frames");
      for (Iterator<FrameRow> next = rows.iterator(); next.hasNext(); ) {
        write(next.next(), json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write(
        page.substring(page.indexOf(PLACE) + PLACE.length()).getBytes(StandardCharsets.UTF_8));
  }

  private static void write(FrameRow row, JsonGenerator json) throws IOException {
    FrameRecord frame = row.detected();
    json.writeStartObject();
    json.writeStringField("file", frame.file());
    if (frame.number() >= 0) {
      json.writeNumberField("number", frame.number());
    }
    if (frame.seconds().isPresent()) {
      json.writeNumberField("seconds", (float) frame.place());
    }
    if (row.verdict() != null) {
      json.writeStringField("saved", row.verdict() ? "yes" : "no");
    }
    json.writeNumberField("event", row.event());
    json.writeStringField("time", Csv.time(frame).replace('T', ' '));
    json.writeStringField("status", frame.status().label());
    json.writeStringField("note", frame.failure().orElse(""));
    json.writeStringField("picture", frame.picture());
    json.writeNumberField(
        "shape", frame.height() == 0 ? 1 : (float) frame.width() / frame.height());
    json.writeArrayFieldStart("boxes");
    for (Box box : frame.candidates()) {
      double[] values = Arrays.copyOf(frame.normalised(box), 5);
      values[4] = box.confidence();
      json.writeArray(values, 0, values.length);
    }
    json.writeEndArray();
    json.writeEndObject();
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
