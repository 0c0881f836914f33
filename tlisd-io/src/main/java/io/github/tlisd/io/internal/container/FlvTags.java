package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** An FLV file, which may announce its size. */
final class FlvTags {
  private static final String SIZE = "\0\bfilesize\0";
  private static final int HEAD_BYTES = 4096;
  private static final int FRAMING = 15;

  /** Sound, video and script. */
  private static final Set<Integer> KINDS = Set.of(8, 9, 15, 18);

  private FlvTags() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    int named = file.text(0, HEAD_BYTES).indexOf(SIZE);
    double announced =
        named < 0 ? 0 : Double.longBitsToDouble(file.bigEndian((long) named + SIZE.length(), 8));
    long at = file.bigEndian(5, 4) + 4;
    boolean closing = false;
    while (KINDS.contains(file.at(at) & 0x1f)
        && file.bigEndian(at + 8, 3) == 0
        && at + FRAMING + file.bigEndian(at + 1, 3) <= file.size()) {
      long length = FRAMING + file.bigEndian(at + 1, 3);
      // A tag closes with its length, though some writers never get that right.
      boolean closed = file.bigEndian(at + length - 4, 4) == length - 4;
      if (closing && !closed && file.endWithoutPadding() <= at + length) {
        return ChainBreak.at(at);
      }
      closing = closed;
      at += length;
    }
    return at == (long) announced || (at > announced && file.endsAt(at))
        ? Optional.empty()
        : ChainBreak.at(at);
  }
}
