package io.github.tlisd.io.internal.results;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.tlisd.core.Box;
import io.github.tlisd.io.internal.FileFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** detections.json, in MegaDetector's batch format 1.6, written as the records stream by. */
public final class DetectionsJson {
  /** The one category. Tools look for this name, though the detector cannot tell what it found. */
  private static final String CATEGORY = "1";

  /** Clear of the usual cut, so that a tool's default filter shows it. */
  private static final double FLAG_CONFIDENCE = 0.5;

  private DetectionsJson() {}

  /**
   * The frames of a video must come together, in order.
   *
   * @param flagging whether a frame that was not judged gets a box, in place of a failure
   */
  public static void write(
      Iterator<FrameRecord> records, String method, boolean flagging, OutputStream out)
      throws IOException {
    try (JsonGenerator json = Json.generator(out).useDefaultPrettyPrinter()) {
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
          writeFile(file, flagging, json);
          file.clear();
        }
        file.add(record);
      }
      if (!file.isEmpty()) {
        writeFile(file, flagging, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeFile(List<FrameRecord> frames, boolean flagging, JsonGenerator json)
      throws IOException {
    FrameRecord first = frames.get(0);
    List<FrameRecord> listed =
        frames.stream().filter(frame -> flagging || frame.reason() == null).toList();
    Optional<String> reason =
        frames.stream().flatMap(frame -> frame.failure().stream()).findFirst();
    // A video with a frame that was not judged cannot be called empty.
    boolean failed =
        !flagging
            && reason.isPresent()
            && listed.stream().allMatch(frame -> frame.boxes().isEmpty());
    // MegaDetector's validator knows a video by its name.
    boolean video = first.number() >= 0 || FileFormat.isNamedAsVideo(first.file());
    json.writeStartObject();
    json.writeStringField("file", first.file());
    if (video) {
      json.writeNumberField(
          "frame_rate", first.number() >= 0 ? first.frameRate() : failed ? -1.0 : 1.0);
      json.writeFieldName("frames_processed");
      json.writeArray(
          listed.stream().mapToInt(frame -> Math.max(0, frame.number())).toArray(),
          0,
          listed.size());
    }
    if (failed || (flagging && reason.isPresent())) {
      json.writeStringField(failed ? "failure" : "note", reason.get());
    }
    if (failed) {
      json.writeNullField("detections");
    } else {
      json.writeArrayFieldStart("detections");
      for (FrameRecord frame : listed) {
        int number = video ? Math.max(0, frame.number()) : -1;
        if (frame.reason() != null) {
          writeBox(new double[] {0, 0, 1, 1}, FLAG_CONFIDENCE, number, json);
        }
        for (Box box : frame.candidates()) {
          writeBox(frame.normalised(box), box.confidence(), number, json);
        }
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void writeBox(double[] box, double confidence, int frameNumber, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("category", CATEGORY);
    json.writeNumberField("conf", confidence);
    json.writeFieldName("bbox");
    json.writeArray(box, 0, 4);
    if (frameNumber >= 0) {
      json.writeNumberField("frame_number", frameNumber);
    }
    json.writeEndObject();
  }
}
