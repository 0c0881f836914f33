package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An ASF file, which announces the number and the one size of its packets. */
final class AsfPackets {
  private static final String FILE_PROPERTIES = "\u00a1\u00dc\u00ab\u008cG\u00a9\u00cf\u0011";
  private static final int FIRST_OBJECT = 30;
  private static final int DATA_HEADER = 50;
  private static final int CORRECTS_ERRORS = 0x80;
  private static final int TIME_BYTES = 6;

  private final FileBytes file;
  private long at;

  private AsfPackets(FileBytes file, long at) {
    this.file = file;
    this.at = at;
  }

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long data = Math.min(file.size(), file.littleEndian(16, 8));
    long properties = FIRST_OBJECT;
    while (properties < data && !file.text(properties, 8).equals(FILE_PROPERTIES)) {
      properties += Math.max(24, file.littleEndian(properties + 16, 4));
    }
    long size = file.littleEndian(properties + 92, 4);
    boolean broadcast = (file.at(properties + 88) & 1) != 0;
    if (properties >= data || size == 0 || broadcast) {
      return Optional.empty();
    }
    long first = data + DATA_HEADER;
    long end = first + size * file.littleEndian(properties + 56, 4);
    for (long at = first; at < end; at += size) {
      var packet = new AsfPackets(file, at);
      if (!packet.hasWholePayloads(at + size) || at + size > file.size()) {
        return ChainBreak.at(packet.at);
      }
    }
    return Optional.empty();
  }

  /** A packet holds many small frames, or a part of a large one. */
  private boolean hasWholePayloads(long end) throws IOException {
    if ((file.at(at) & CORRECTS_ERRORS) != 0) {
      at += 1 + (file.at(at) & 15);
    }
    int lengths = file.at(at++);
    int fields = file.at(at++);
    field(lengths >> 5);
    field(lengths >> 1);
    field(lengths >> 3);
    at += TIME_BYTES;
    boolean several = (lengths & 1) != 0;
    int payloads = several ? file.at(at++) : 1;
    for (int k = 0; k < (payloads & 63); k++) {
      int stream = file.at(at++) & 127;
      field(fields >> 4);
      field(fields >> 2);
      long replicated = field(fields);
      at += replicated;
      long length = several ? field(payloads >> 6) : 1;
      at += length;
      if (stream == 0 || length == 0 || at > end) {
        return false;
      }
    }
    // The format fixes the width of a stream's number, which wiped bytes do not keep.
    return fields >> 6 == 1;
  }

  /** Reads a number whose width is in the lowest two of those bits. */
  private long field(int bits) throws IOException {
    int width = (bits & 3) == 3 ? 4 : bits & 3;
    at += width;
    return width == 0 ? 0 : file.littleEndian(at - width, width);
  }
}
