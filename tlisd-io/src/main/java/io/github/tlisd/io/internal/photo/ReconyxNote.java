package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * The time and the serial number in a Reconyx camera's maker note. The metadata library misses the
 * note in big-endian EXIF, and does not read every model's time.
 *
 * @param serial empty if the note has none
 */
record ReconyxNote(LocalDateTime time, String serial) {
  /** EXIF comes first, and is at most 64 KiB. */
  private static final int HEAD_BYTES = 1 << 17;

  private static final int SERIAL_LENGTH = 15;

  /**
   * After its signature a note has the six little-endian numbers of its time, and the characters of
   * its serial number. In both, they are a step apart.
   */
  private record Layout(String signature, int timeAt, int serialAt, int step, boolean monthFirst) {}

  private static final List<Layout> MODELS =
      List.of(
          new Layout("\u0001\u00f1\u0003\0", 0x16, 0x2a, 2, true),
          new Layout("\u0001\u00f1\u0002\0", 0x16, 0x2a, 2, true),
          new Layout("RECONYXH2\0", 0x3e, 0x7e, 2, false),
          new Layout("RECONYXUF\0", 0x3b, 0x4b, 1, false));

  static Optional<ReconyxNote> in(byte[] photo) {
    ByteBuffer head =
        ByteBuffer.wrap(Arrays.copyOf(photo, Math.min(photo.length, HEAD_BYTES)))
            .order(ByteOrder.LITTLE_ENDIAN);
    String text = new String(head.array(), StandardCharsets.ISO_8859_1);
    return MODELS.stream()
        .filter(model -> text.contains(model.signature))
        .flatMap(model -> at(head, text.indexOf(model.signature), model).stream())
        .findFirst();
  }

  private static Optional<ReconyxNote> at(ByteBuffer head, int start, Layout model) {
    return time(head, start + model.timeAt, model)
        .filter(time -> time.getYear() >= 2000 && time.getYear() < 2100)
        .map(time -> new ReconyxNote(time, serial(head, start + model.serialAt, model.step)));
  }

  private static String serial(ByteBuffer head, int at, int step) {
    var text = new StringBuilder();
    int end = Math.min(head.limit(), at + SERIAL_LENGTH * step);
    for (int place = at; place < end && head.get(place) > ' '; place += step) {
      text.append((char) head.get(place));
    }
    return text.toString();
  }

  private static Optional<LocalDateTime> time(ByteBuffer head, int at, Layout model) {
    if (at + 5 * model.step + 2 > head.limit()) {
      return Optional.empty();
    }
    IntUnaryOperator field = k -> head.get(at + k * model.step);
    return Times.of(
        head.getShort(at + 5 * model.step),
        field.applyAsInt(model.monthFirst ? 3 : 4),
        field.applyAsInt(model.monthFirst ? 4 : 3),
        field.applyAsInt(2),
        field.applyAsInt(1),
        field.applyAsInt(0));
  }
}
