package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** An MKV or WebM file, down to the blocks in its clusters. */
final class MatroskaElements {
  private static final long SEGMENT = 0x18538067;
  private static final long CLUSTER = 0x1f43b675;
  private static final long CUES = 0x1c53bb6b;
  private static final long SIMPLE_BLOCK = 0xa3;

  /** All else that RFC 9559 allows at the top, in a segment and in a cluster. */
  private static final Set<Long> OTHERS =
      Set.of(
          0x1a45dfa3L,
          0x114d9b74L,
          0x1549a966L,
          0x1654ae6bL,
          0x1941a469L,
          0x1043a770L,
          0x1254c367L,
          0xecL,
          0xbfL,
          0xe7L,
          0x5854L,
          0xa7L,
          0xabL,
          0xa0L,
          0xafL);

  private MatroskaElements() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long end = Long.MAX_VALUE;
    boolean framesSeen = false;
    boolean pastFrames = false;
    for (long at = 0; at < end; ) {
      int idWidth = width(file.at(at));
      long id = file.bigEndian(at, idWidth);
      int sizeWidth = width(file.at(at + idWidth));
      long unknown = (1L << (7 * sizeWidth)) - 1;
      long size = file.bigEndian(at + idWidth, sizeWidth) & unknown;
      long data = at + idWidth + sizeWidth;
      framesSeen |= id == CLUSTER;
      pastFrames = id != CLUSTER && (pastFrames || (id == CUES && framesSeen));
      if (id == SEGMENT || id == CLUSTER) {
        end = id == SEGMENT && size > 0 && size != unknown ? data + size : end;
        at = data;
        continue;
      }
      // A block begins with the number of its track.
      boolean known = id == SIMPLE_BLOCK ? file.at(data) != 0 : id == CUES || OTHERS.contains(id);
      if (!known || file.at(at + idWidth) == 0 || data + size > file.size()) {
        return pastFrames || (end == Long.MAX_VALUE && file.endsAt(at))
            ? Optional.empty()
            : ChainBreak.at(at);
      }
      at = data + size;
    }
    return Optional.empty();
  }

  /** A number's leading zeros count its further bytes. */
  private static int width(int firstByte) {
    return Math.min(8, Integer.numberOfLeadingZeros(firstByte) - 23);
  }
}
