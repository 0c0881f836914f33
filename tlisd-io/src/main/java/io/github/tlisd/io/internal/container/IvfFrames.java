package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An IVF file, whose header gives a length: in frames or in ticks, as its writer chose. */
final class IvfFrames {
  private static final int FRAMING = 12;
  private static final long UNKNOWN = 0xffffffffL;

  private IvfFrames() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long at = file.littleEndian(6, 2);
    int frames = 0;
    long first = file.littleEndian(at + 4, 8);
    long last = first;
    long step = 0;
    for (long size = file.littleEndian(at, 4);
        size > 0 && at + FRAMING + size <= file.size() && file.littleEndian(at + 4, 8) >= last;
        size = file.littleEndian(at, 4)) {
      step = Math.max(step, file.littleEndian(at + 4, 8) - last);
      last = file.littleEndian(at + 4, 8);
      at += FRAMING + size;
      frames++;
    }
    long announced = file.littleEndian(24, 4);
    boolean reached = announced == UNKNOWN || last - first + step >= announced;
    if (frames == announced || (reached && file.endsAt(at))) {
      return Optional.empty();
    }
    boolean cut = at + FRAMING > file.size() || file.endWithoutPadding() == file.size();
    return ChainBreak.after(cut ? frames : frames - 1, at);
  }
}
