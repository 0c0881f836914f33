package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A frame with what is known only once its whole neighbourhood is done.
 *
 * @param verdict whether a person found an object in it, or null
 * @param event the number of its event, or 0
 */
public record FrameRow(FrameRecord detected, @Nullable Boolean verdict, int event) {
  private static final String OVERRULED = "marked by a person; the detector said ";

  public static FrameRow of(FrameRecord detected) {
    return new FrameRow(detected, null, 0);
  }

  /** The frame as the verdict has it. One that could not be read stays failed. */
  public FrameRecord frame() {
    if (!isOverruled()) {
      return detected;
    }
    List<Box> boxes =
        detected.boxes().isEmpty()
            ? List.of(new Box(0, 0, detected.width(), detected.height(), 1))
            : detected.candidates();
    boolean object = Boolean.TRUE.equals(verdict);
    return new FrameRecord(
        detected.file(),
        detected.number(),
        detected.frameRate(),
        detected.place(),
        detected.taken(),
        detected.offset(),
        object ? Status.OBJECT : Status.EMPTY,
        null,
        detected.width(),
        detected.height(),
        object ? boxes : List.of(),
        object ? detected.foregroundShare() : 0,
        detected.picture());
  }

  String note() {
    return isOverruled() ? OVERRULED + detected.status().label() : detected.failure().orElse("");
  }

  /** The label of the detector's own status, from a row of frames.csv. */
  public static String detectedLabel(Table.Row row) {
    return row.get("note").startsWith(OVERRULED)
        ? row.get("note").substring(OVERRULED.length())
        : row.get("status");
  }

  private boolean isOverruled() {
    return verdict != null
        && detected.status() != Status.FAILED
        && detected.status() != (verdict ? Status.OBJECT : Status.EMPTY);
  }
}
