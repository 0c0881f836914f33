package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A frame with what is known only once its whole neighbourhood is done.
 *
 * @param verdict whether a person found an object in it, or null
 * @param event the number of its event, or 0
 */
public record FrameRow(
    FrameRecord detected, Original original, @Nullable Boolean verdict, int event) {
  private static final String OVERRULED = "marked by a person; the detector said ";

  public static FrameRow of(FrameRecord detected) {
    return new FrameRow(detected, Original.UNKNOWN, null, 0);
  }

  public FrameRow withVerdict(@Nullable Boolean other) {
    return new FrameRow(detected, original, other, event);
  }

  public FrameRow inEvent(int number) {
    return new FrameRow(detected, original, verdict, number);
  }

  public FrameKey key() {
    return FrameKey.of(detected.file(), detected.number(), original.content());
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
        detected.picture(),
        List.of());
  }

  String note() {
    return isOverruled() ? OVERRULED + detected.status().label() : detected.failure().orElse("");
  }

  /** The detector's own status, from a row of frames.csv. */
  public static Status detectedStatus(Table.Row row) {
    String note = row.get("note");
    return status(
        note.startsWith(OVERRULED) ? note.substring(OVERRULED.length()) : row.get("status"));
  }

  /** A label that no status has is undecided. */
  static Status status(String label) {
    return Arrays.stream(Status.values())
        .filter(status -> status.label().equalsIgnoreCase(label))
        .findFirst()
        .orElse(Status.UNDECIDED);
  }

  private boolean isOverruled() {
    return verdict != null
        && detected.status() != Status.FAILED
        && detected.status() != (verdict ? Status.OBJECT : Status.EMPTY);
  }
}
