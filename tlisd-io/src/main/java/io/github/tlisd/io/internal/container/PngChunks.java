package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An animated PNG, which announces the number of its frames. */
final class PngChunks {
  private static final int FRAMING = 12;

  private PngChunks() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    // Negative if the writer could not go back to fill it in.
    int announced = 0;
    int begun = 0;
    long at = 8;
    while (file.hasName(at + 4) && at + FRAMING + file.bigEndian(at, 4) <= file.size()) {
      switch (file.text(at + 4, 4)) {
        case "acTL" -> announced = (int) file.bigEndian(at + 8, 4);
        case "fcTL" -> begun++;
        case "IEND" -> {
          return begun < announced ? ChainBreak.after(begun, at) : Optional.empty();
        }
        default -> {}
      }
      at += FRAMING + file.bigEndian(at, 4);
    }
    // Without its end mark a file may still have every frame, and the decoder checks the last.
    return begun == announced && at + FRAMING > file.size()
        ? Optional.empty()
        : ChainBreak.after(begun - 1, at);
  }
}
