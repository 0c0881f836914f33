package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An MXF file: keys, lengths and values, up to a footer. */
final class MxfTriplets {
  private static final int KEY_START = 0x060e2b34;
  private static final long FOOTER = 0x0d0102010104L;
  private static final int KEY = 16;

  private MxfTriplets() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long at = 0;
    while (file.bigEndian(at, 4) == KEY_START) {
      if (file.bigEndian(at + 8, 6) == FOOTER) {
        return Optional.empty();
      }
      int first = file.at(at + KEY);
      int more = first < 0x80 ? 0 : Math.min(8, first & 0x7f);
      long length = more == 0 ? first : file.bigEndian(at + KEY + 1, more);
      if (length < 0 || length > file.size()) {
        break;
      }
      at += KEY + 1 + more + length;
    }
    // Some files put other bytes before their first key.
    return at == 0 ? Optional.empty() : ChainBreak.at(at);
  }
}
