package io.github.tlisd.io.internal.video;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What decoding must know of a run of a video's packets, so that it need not read those before.
 * Pictures are counted from the start of the video, and packets from the start of the run.
 */
public final class PacketMap implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * After a start in mid stream, a gradual refresh takes two key pictures to show a whole frame.
   */
  static final int MOST_STEPS_BACK = 3;

  /** Pictures that a decoder may need beyond a frame's own, before it gives that frame. */
  private static final int LOOKAHEAD = 64;

  /** A map of this many packets is shared whole, since its excerpts together would be larger. */
  private static final int SHORT = 1000;

  /**
   * A packet as the demuxer gave it.
   *
   * @param place in the file; negative if unknown
   * @param stamp its time of decoding, or else of showing
   * @param picture the one that it begins, or belongs to
   * @param number of that picture's frame; -1 if it is cut out, or the packets do not say
   * @param broken whether the picture lacks some bytes, or lies beside lost ones
   */
  record Packet(
      long place, int size, long stamp, PacketRole role, int picture, int number, boolean broken)
      implements Serializable {
    Packet with(int frame, boolean isBroken) {
      return new Packet(place, size, stamp, role, picture, frame, isBroken);
    }
  }

  private final Packet[] packets;
  private final int skipped;
  private final boolean knowsOrder;
  private final boolean byIndex;

  /** The key pictures, rising. */
  private final int[] keys;

  PacketMap(Packet[] packets, int skipped, boolean knowsOrder, boolean byIndex) {
    this.packets = packets;
    this.skipped = skipped;
    this.knowsOrder = knowsOrder;
    this.byIndex = byIndex;
    keys =
        Arrays.stream(packets)
            .filter(packet -> packet.role == PacketRole.KEY_PICTURE)
            .mapToInt(Packet::picture)
            .toArray();
  }

  /** Enough of it to read the frames from the first of those numbers to the last. */
  PacketMap excerpt(int first, int last) {
    if (packets.length <= SHORT) {
      return this;
    }
    int start = keyFor(first);
    for (int steps = 0; steps < MOST_STEPS_BACK; steps++) {
      start = keyAtOrBefore(start - 1);
    }
    // With room for a seek to land in.
    int from = anchorFor(Math.max(0, anchorFor(packetOf(start)) - 1));
    int to = packetOf(pictureNear(last) + PacketIndex.MOST_REORDERED + LOOKAHEAD);
    return new PacketMap(
        Arrays.copyOfRange(packets, from, Math.max(from, to)), skipped + from, knowsOrder, byIndex);
  }

  /** How many of the video's packets come before these. */
  int skipped() {
    return skipped;
  }

  int size() {
    return packets.length;
  }

  Packet get(int packet) {
    return packets[packet];
  }

  /** Whether an AVI's packets were fetched where its index has them. */
  boolean isByIndex() {
    return byIndex;
  }

  /** Whether timestamps give the order of showing. AVI files and raw streams often have none. */
  boolean knowsOrder() {
    return knowsOrder;
  }

  int numberOf(int picture) {
    return packets[packetOf(picture)].number;
  }

  /** The first packet of that picture or a later one; the size if there is none. */
  int packetOf(int picture) {
    int low = 0;
    int high = packets.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (packets[middle].picture < picture) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * The last packet up to that one whose place lies behind that of the packet before; else the
   * first. Small packets may share a place, or have none.
   */
  int anchorFor(int packet) {
    int anchor = packet;
    while (anchor > 0 && packets[anchor].place <= Math.max(-1, packets[anchor - 1].place)) {
      anchor--;
    }
    return anchor;
  }

  /** The key picture from which that frame can usually be decoded. */
  int keyFor(int number) {
    int key = keyAtOrBefore(pictureNear(number));
    // Counting frames is sure only from the second key picture on.
    return !knowsOrder || numberOf(key) > number ? keyAtOrBefore(key - 1) : key;
  }

  /** The first picture that gives that frame or a later one; else the last picture. */
  private int pictureNear(int number) {
    return !knowsOrder
        ? number
        : Arrays.stream(packets)
            .filter(packet -> packet.number >= number)
            .findFirst()
            .orElse(packets[packets.length - 1])
            .picture;
  }

  /** The first picture if there is none. */
  int keyAtOrBefore(int picture) {
    int before = keysUpTo(picture);
    return before > 0 ? keys[before - 1] : Math.max(0, packets[0].picture);
  }

  /** The largest int if there is none. */
  int keyAfter(int picture) {
    int before = keysUpTo(picture);
    return before < keys.length ? keys[before] : Integer.MAX_VALUE;
  }

  private int keysUpTo(int picture) {
    int found = Arrays.binarySearch(keys, picture);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
