package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/** An Ogg file, whose pages have checksums. A decoder drops those that fail. */
final class OggPages {
  private static final int HEADER = 27;
  private static final int CHECKSUM = 22;
  private static final int BEGINS_A_STREAM = 2;
  private static final int ENDS_A_STREAM = 4;

  private OggPages() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    int open = 0;
    long at = 0;
    while (file.text(at, 4).equals("OggS")) {
      int segments = file.at(at + HEADER - 1);
      int size = HEADER + segments + file.text(at + HEADER, segments).chars().sum();
      if (checksum(file.bytes(at, size)) != (int) file.littleEndian(at + CHECKSUM, 4)) {
        return ChainBreak.at(at);
      }
      open += (file.at(at + 5) & BEGINS_A_STREAM) != 0 ? 1 : 0;
      open -= (file.at(at + 5) & ENDS_A_STREAM) != 0 ? 1 : 0;
      at += size;
    }
    return open <= 0 ? Optional.empty() : ChainBreak.at(at);
  }

  /** The usual CRC-32, but with the bits in the other order, and none inverted. */
  private static int checksum(byte[] page) {
    Arrays.fill(page, CHECKSUM, CHECKSUM + 4, (byte) 0);
    var crc = new CRC32();
    for (int k = 0; k < page.length; k++) {
      crc.update((Integer.reverse(page[k]) >>> 24) ^ (k < 4 ? 0xff : 0));
    }
    return Integer.reverse(~(int) crc.getValue());
  }
}
