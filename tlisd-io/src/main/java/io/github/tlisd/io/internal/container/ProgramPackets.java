package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An MPEG program stream. It announces no length, so a cut between two packets goes unseen. */
final class ProgramPackets {
  private static final int END = 0x1b9;
  private static final int PACK = 0x1ba;
  private static final int LAST_CODE = 0x1ff;

  /** A Video CD has twenty zeros behind some packs. */
  private static final int MOST_GAP = 20;

  private ProgramPackets() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    // Recorders put a header of their own before the packs, and an index behind them.
    long at = nextPack(file, 0);
    while (at < file.size()) {
      long code = file.bigEndian(at, 4);
      if (code >= END && code <= LAST_CODE) {
        at += length(file, at, (int) code);
        continue;
      }
      long next = nextPack(file, at);
      if (next == file.size()) {
        break;
      }
      if (next - at > MOST_GAP) {
        return ChainBreak.at(at);
      }
      at = next;
    }
    return file.endsAt(at) || file.hasTrailerAt(at) ? Optional.empty() : ChainBreak.at(at);
  }

  private static long length(FileBytes file, long at, int code) throws IOException {
    boolean mpeg2 = file.at(at + 4) >> 6 == 1;
    return switch (code) {
      case END -> 4;
      case PACK -> mpeg2 ? 14 + (file.at(at + 13) & 7) : 12;
      default -> 6 + file.bigEndian(at + 4, 2);
    };
  }

  /** The size of the file if there is none. */
  private static long nextPack(FileBytes file, long from) throws IOException {
    int code = -1;
    for (long at = from; at < file.size(); at++) {
      code = (code << 8) | file.at(at);
      if (code == PACK) {
        return at - 3;
      }
    }
    return file.size();
  }
}
