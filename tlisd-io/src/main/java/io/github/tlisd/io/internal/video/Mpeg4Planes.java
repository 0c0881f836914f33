package io.github.tlisd.io.internal.video;

import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * The pictures in the packets of MPEG-4 Part 2. Xvid and DivX pack a B-picture behind the picture
 * that it waits for, and later send an uncoded one to hold its place.
 */
final class Mpeg4Planes {
  private static final int PLANE_START = 0x1b6;
  private static final int INTRA = 0;
  private static final int BIDIRECTIONAL = 2;

  /** With its start code. A coded picture needs more, unless it is a B-picture. */
  private static final int MOST_UNCODED_BYTES = 8;

  private boolean owing;
  private boolean reordered;

  PacketRole roleOf(AVPacket packet, PacketRole flagged) {
    byte[] bytes = new byte[packet.size()];
    packet.data().get(bytes);
    int planes = 0;
    int firstKind = INTRA;
    int firstStart = 0;
    for (int at = 0, code = -1; at < bytes.length - 1; at++) {
      code = (code << 8) | (bytes[at] & 255);
      if (code == PLANE_START) {
        int kind = (bytes[at + 1] & 255) >> 6;
        reordered |= kind == BIDIRECTIONAL;
        firstKind = planes == 0 ? kind : firstKind;
        firstStart = planes++ == 0 ? at - 3 : firstStart;
      }
    }
    if (planes == 1
        && firstKind != BIDIRECTIONAL
        && bytes.length - firstStart <= MOST_UNCODED_BYTES) {
      PacketRole role = owing ? PacketRole.PICTURE : PacketRole.REPEAT;
      owing = false;
      return role;
    }
    // With no plane at all it is damaged, and may have been a packed one.
    owing = planes != 1 || (owing && firstKind == BIDIRECTIONAL);
    return flagged;
  }

  /** Whether any picture so far is shown before one that is decoded earlier. */
  boolean isReordered() {
    return reordered;
  }
}
