package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An AVI file: one RIFF chunk, or past a gigabyte several. */
final class RiffChunks {
  private static final int FRAMING = 8;
  private static final int ENTRY = 16;
  private static final long UNKNOWN = 0xffffffffL;

  private RiffChunks() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long at = 0;
    while (file.text(at, 4).equals("RIFF")) {
      long length = file.littleEndian(at + 4, 4);
      boolean stated = length > 0 && length != UNKNOWN;
      long end = stated ? at + FRAMING + length : Long.MAX_VALUE;
      at += FRAMING + 4;
      while (at < end) {
        long size = file.littleEndian(at + 4, 4);
        boolean list = file.text(at, 4).equals("LIST");
        if (file.text(at, 4).equals("idx1")) {
          // A file that lacks some of its index has all its frames, but a garbled one hides some.
          if (isGarbled(file, at + FRAMING, Math.min(file.size(), at + FRAMING + size))) {
            return ChainBreak.at(at);
          }
          at = Math.min(end, at + FRAMING + size);
        } else if (!file.hasName(at)) {
          return !stated && file.endsAt(at) ? Optional.empty() : ChainBreak.at(at);
        } else if (!list && at + FRAMING + size > file.size()) {
          return ChainBreak.at(file.size());
        } else {
          at += FRAMING + (list ? 4 : size + size % 2);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isGarbled(FileBytes file, long index, long end) throws IOException {
    for (long entry = index; entry + ENTRY <= end; entry += ENTRY) {
      if (!file.hasName(entry) && file.bigEndian(entry, 4) != 0) {
        return true;
      }
    }
    return false;
  }
}
