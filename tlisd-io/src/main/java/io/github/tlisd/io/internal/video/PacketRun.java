package io.github.tlisd.io.internal.video;

import java.io.IOException;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.jspecify.annotations.Nullable;

/**
 * A video's packets from one of its {@link PacketMap} on. Demuxers seek roughly, and some give
 * other packets afterwards, so each packet is held to the map.
 */
final class PacketRun {
  /** The packets are not those of the map. If no seek is to blame, the file is. */
  static final class Astray extends IOException {
    private static final long serialVersionUID = 1;

    Astray() {
      super("the file changed while it was read; run again when it is whole");
    }
  }

  /** These keep a table of their frames. In others a place is quicker to find than a time. */
  private static final Set<String> WITH_TABLE = Set.of("mov", "avi", "matroska", "asf", "mxf");

  private final FfmpegInput input;
  private final PacketMap map;
  private int next;

  /** The next packet, if it has been read already. */
  private @Nullable AVPacket waiting;

  private PacketRun(FfmpegInput input, PacketMap map, int next, @Nullable AVPacket waiting) {
    this.input = input;
    this.map = map;
    this.next = next;
    this.waiting = waiting;
  }

  /** Of an input that has just been opened. */
  static PacketRun skipping(FfmpegInput input, PacketMap map, int first) throws IOException {
    for (int k = 0; k < map.skipped(); k++) {
      input.next();
    }
    return new PacketRun(input, map, 0, null).skipTo(first);
  }

  /** By time or by place: in the way that suits the container, or in the other. */
  static PacketRun seeking(FfmpegInput input, PacketMap map, int first, boolean usualWay)
      throws IOException {
    int anchor = map.anchorFor(first);
    PacketMap.Packet wanted = map.get(anchor);
    // From further back, since the first packet after a place may be the rest of another.
    boolean moved =
        usualWay == WITH_TABLE.contains(input.container())
            ? input.seekTime(wanted.stamp())
            : input.seekPlace(map.get(map.anchorFor(anchor - 1)).place());
    AVPacket packet = moved ? input.next() : null;
    while (packet != null
        && packet.pos() <= wanted.place()
        && (packet.pos() < wanted.place() || packet.size() != wanted.size())) {
      packet = input.next();
    }
    if (packet == null || packet.pos() != wanted.place()) {
      throw new Astray();
    }
    return new PacketRun(input, map, anchor, packet).skipTo(first);
  }

  private PacketRun skipTo(int first) throws IOException {
    while (next < first) {
      next();
    }
    return this;
  }

  PacketMap map() {
    return map;
  }

  AVCodecParameters codec() {
    return input.stream().codecpar();
  }

  /** What the map says of the packet that {@link #next} gave. */
  PacketMap.Packet current() {
    return map.get(next - 1);
  }

  /** Valid until the next call; null behind the last of the map. */
  @Nullable AVPacket next() throws IOException {
    if (next == map.size()) {
      return null;
    }
    AVPacket packet = waiting != null ? waiting : input.next();
    waiting = null;
    if (packet == null || packet.size() != map.get(next++).size()) {
      throw new Astray();
    }
    return packet;
  }
}
