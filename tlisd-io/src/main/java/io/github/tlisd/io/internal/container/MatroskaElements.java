package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** An MKV or WebM file, down to the blocks in its clusters. */
final class MatroskaElements {
  private static final long SEGMENT = 0x18538067;
  private static final long CLUSTER = 0x1f43b675;
  private static final long CUES = 0x1c53bb6b;
  private static final long GROUP = 0xa0;
  private static final Set<Long> BLOCKS = Set.of(0xa1L, 0xa3L);

  /** What RFC 9559 allows beside the block in a group. */
  private static final Set<Long> IN_GROUP =
      Set.of(0xa2L, 0x75a1L, 0x9bL, 0xfaL, 0xfbL, 0xfdL, 0xa4L, 0x75a2L, 0x8eL, 0xc8L);

  /** All else that it allows at the top, in a segment and in a cluster. */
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
      if (id == SEGMENT || id == CLUSTER || id == GROUP) {
        end = id == SEGMENT && size > 0 && size != unknown ? data + size : end;
        at = data;
        continue;
      }
      // A block begins with the number of its track.
      boolean known =
          BLOCKS.contains(id)
              ? file.at(data) != 0
              : id == CUES || IN_GROUP.contains(id) || OTHERS.contains(id);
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
