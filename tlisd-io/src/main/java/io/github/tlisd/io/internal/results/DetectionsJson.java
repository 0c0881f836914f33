package io.github.tlisd.io.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.tlisd.core.Box;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** detections.json, in MegaDetector's batch format 1.6, written as the records stream by. */
public final class DetectionsJson {
  /** The one category. Tools look for this name, though the detector cannot tell what it found. */
  private static final String CATEGORY = "1";

  private DetectionsJson() {}

  /** The frames of a video must come together, in order. */
  public static void write(Iterator<FrameRecord> records, String method, OutputStream out)
      throws IOException {
    try (JsonGenerator json =
        new JsonFactory()
            .createGenerator(out)
            .useDefaultPrettyPrinter()
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.writeStartObject();
      json.writeObjectFieldStart("info");
      json.writeStringField("format_version", "1.6");
      json.writeStringField("detector", "tlisd-" + method);
      json.writeObjectFieldStart("detector_metadata");
      json.writeNumberField("typical_detection_threshold", Box.USUAL_CUT);
      json.writeNumberField("conservative_detection_threshold", 0.1);
      json.writeEndObject();
      json.writeEndObject();
      json.writeObjectFieldStart("detection_categories");
      json.writeStringField(CATEGORY, "animal");
      json.writeEndObject();
      json.writeArrayFieldStart("images");
      List<FrameRecord> file = new ArrayList<>();
      while (records.hasNext()) {
        FrameRecord record = records.next();
        if (!file.isEmpty() && !file.get(0).file().equals(record.file())) {
          writeFile(file, json);
          file.clear();
        }
        file.add(record);
      }
      if (!file.isEmpty()) {
        writeFile(file, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeFile(List<FrameRecord> frames, JsonGenerator json) throws IOException {
    FrameRecord first = frames.get(0);
    List<FrameRecord> judged = frames.stream().filter(frame -> frame.reason() == null).toList();
    // A video with a frame that was not judged cannot be called empty.
    boolean failed =
        judged.size() < frames.size() && judged.stream().allMatch(frame -> frame.boxes().isEmpty());
    json.writeStartObject();
    json.writeStringField("file", first.file());
    if (first.number() >= 0) {
      json.writeNumberField("frame_rate", first.frameRate());
      json.writeFieldName("frames_processed");
      json.writeArray(judged.stream().mapToInt(FrameRecord::number).toArray(), 0, judged.size());
    }
    if (failed) {
      json.writeStringField(
          "failure",
          frames.stream().flatMap(frame -> frame.failure().stream()).findFirst().orElseThrow());
      json.writeNullField("detections");
    } else {
      json.writeArrayFieldStart("detections");
      for (FrameRecord frame : judged) {
        for (Box box : frame.candidates()) {
          writeBox(frame, box, json);
        }
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void writeBox(FrameRecord frame, Box box, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("category", CATEGORY);
    json.writeNumberField("conf", box.confidence());
    json.writeFieldName("bbox");
    json.writeArray(frame.normalised(box), 0, 4);
    if (frame.number() >= 0) {
      json.writeNumberField("frame_number", frame.number());
    }
    json.writeEndObject();
  }
}
