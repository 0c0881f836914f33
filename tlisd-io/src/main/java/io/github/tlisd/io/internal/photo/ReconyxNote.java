package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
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
   * its serial number. Each takes {@code width} bytes, but the year always two.
   */
  private record Layout(
      String signature, int timeAt, int serialAt, int width, boolean monthFirst) {}

  /** HyperFire, HyperFire 2, UltraFire, MicroFire and HyperFire 4K, as ExifTool has them. */
  private static final List<Layout> MODELS =
      List.of(
          new Layout("\u0001\u00f1", 0x16, 0x2a, 2, true),
          new Layout("RECONYXH2\0", 0x3e, 0x7e, 2, false),
          new Layout("RECONYXUF\0", 0x3b, 0x4b, 1, false),
          new Layout("RECONYXMF\0", 0x4e, 0x8c, 2, true),
          new Layout("RECONYXHF4K\0", 0x2f, 0x84, 1, false));

  static Optional<ReconyxNote> in(byte[] photo) {
    String text = MediaFiles.textAt(photo, 0, HEAD_BYTES);
    for (Layout model : MODELS) {
      // Two bytes turn up by chance, but not with a valid time behind them.
      for (int start = text.indexOf(model.signature);
          start >= 0;
          start = text.indexOf(model.signature, start + 1)) {
        Optional<ReconyxNote> note =
            at(ByteBuffer.wrap(photo, start, text.length() - start).slice(), model);
        if (note.isPresent()) {
          return note;
        }
      }
    }
    return Optional.empty();
  }

  /** Some HyperFires swap the bytes of the time alone. */
  private static Optional<ReconyxNote> at(ByteBuffer note, Layout model) {
    return time(note.order(ByteOrder.LITTLE_ENDIAN), model)
        .or(() -> time(note.order(ByteOrder.BIG_ENDIAN), model))
        .map(time -> new ReconyxNote(time, serial(note, model)));
  }

  private static String serial(ByteBuffer note, Layout model) {
    var text = new StringBuilder();
    int end = Math.min(note.limit(), model.serialAt + SERIAL_LENGTH * model.width);
    for (int place = model.serialAt; place < end && note.get(place) > ' '; place += model.width) {
      text.append((char) note.get(place));
    }
    return text.toString();
  }

  private static Optional<LocalDateTime> time(ByteBuffer note, Layout model) {
    int yearAt = model.timeAt + 5 * model.width;
    if (yearAt + 2 > note.limit()) {
      return Optional.empty();
    }
    IntUnaryOperator field =
        k -> model.width == 1 ? note.get(model.timeAt + k) : note.getShort(model.timeAt + 2 * k);
    return Times.of(
            note.getShort(yearAt),
            field.applyAsInt(model.monthFirst ? 3 : 4),
            field.applyAsInt(model.monthFirst ? 4 : 3),
            field.applyAsInt(2),
            field.applyAsInt(1),
            field.applyAsInt(0))
        .filter(time -> time.getYear() >= 2000 && time.getYear() < 2100);
  }
}
