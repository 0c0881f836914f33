package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * A video's coded pictures in the order of decoding, read without decoding any. It gives each frame
 * its number and its place in time, whatever becomes of the frames before it.
 */
final class PacketIndex {
  /** No codec shows a picture further than this from where it is decoded. */
  static final int MOST_REORDERED = 32;

  private final BitSet keys = new BitSet();

  /** Each packet, as yet without its frame's number and what its neighbours say of it. */
  private final List<PacketMap.Packet> packets = new ArrayList<>();

  /** Pictures that lack some bytes, or that lie beside lost ones. */
  private final BitSet broken = new BitSet();

  /**
   * For each picture its frame's number, or -1 if it is cut out; empty if the packets do not say.
   */
  private final int[] numbers;

  private final double[] seconds;
  private final boolean steady;

  /** All but the repeats at the end, whose timestamp a decoder would give to its last frame. */
  private int neededPackets;

  private long firstPlace = Long.MAX_VALUE;
  private long lastPlace;
  private boolean lastIsWiped;

  PacketIndex(FfmpegInput input) throws IOException {
    LongStream.Builder shown = LongStream.builder();
    LongStream.Builder decoded = LongStream.builder();
    var cutOut = new BitSet();
    var skippedBefore = new BitSet();
    boolean reordered;
    try (var roles = new PacketRoles(input.stream().codecpar())) {
      int pictures = 0;
      for (AVPacket packet = input.next(); packet != null; packet = input.next()) {
        PacketRole role = roles.of(packet);
        long stamp = packet.dts() != AV_NOPTS_VALUE ? packet.dts() : packet.pts();
        int picture = role.beginsPicture() ? pictures : pictures - 1;
        packets.add(
            new PacketMap.Packet(packet.pos(), packet.size(), stamp, role, picture, -1, false));
        neededPackets = role == PacketRole.REPEAT ? neededPackets : packets.size();
        if (!role.beginsPicture()) {
          continue;
        }
        if (role == PacketRole.KEY_PICTURE) {
          keys.set(pictures);
        }
        firstPlace = Math.min(firstPlace, packet.pos() < 0 ? Long.MAX_VALUE : packet.pos());
        lastPlace = Math.max(lastPlace, packet.pos());
        lastIsWiped = packet.size() >= Long.BYTES && packet.data().getLong(packet.size() - 8L) == 0;
        broken.set(pictures, (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0);
        skippedBefore.set(pictures, input.skippedBytes());
        cutOut.set(pictures++, (packet.flags() & AV_PKT_FLAG_DISCARD) != 0);
        shown.add(packet.pts());
        decoded.add(packet.dts());
      }
      reordered = roles.showReordering();
    }
    long[] stamps = shown.build().toArray();
    long[] sorted =
        IntStream.range(0, stamps.length)
            .filter(p -> !cutOut.get(p))
            .mapToLong(p -> stamps[p])
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      throw new IOException("the video has no frame; copy it from the card again");
    }
    int[] order =
        IntStream.range(0, stamps.length)
            .filter(p -> !cutOut.get(p))
            .map(p -> Arrays.binarySearch(sorted, stamps[p]))
            .toArray();
    boolean known =
        Timestamps.areRising(sorted)
            && !(reordered && Timestamps.areRising(stamps))
            && IntStream.range(0, order.length)
                .allMatch(k -> Math.abs(order[k] - k) <= MOST_REORDERED);
    var nearLoss = (BitSet) broken.clone();
    nearLoss.or(skippedBefore);
    long[] ticks = known ? Timestamps.withLostFrames(sorted, nearLoss) : decoded.build().toArray();
    numbers =
        IntStream.range(0, known ? stamps.length : 0)
            .map(p -> cutOut.get(p) ? -1 : Arrays.binarySearch(ticks, stamps[p]))
            .toArray();
    if (known && ticks.length > sorted.length) {
      distrustBesideLosses(skippedBefore, Timestamps.areRising(stamps));
    }
    double tick = av_q2d(input.stream().time_base());
    double rate = input.frameRate();
    boolean rising = Timestamps.areRising(ticks);
    steady = rising && !Timestamps.hasPause(ticks);
    seconds =
        IntStream.range(0, ticks.length)
            .mapToDouble(k -> rising ? (ticks[k] - ticks[0]) * tick : k / rate)
            .toArray();
  }

  /**
   * A decoder may not notice that the damage begins within the picture before lost ones, nor that
   * the picture behind them builds on frames that it never got.
   */
  private void distrustBesideLosses(BitSet skippedBefore, boolean inOrder) {
    IntStream.range(1, numbers.length)
        .filter(p -> inOrder ? numbers[p] > numbers[p - 1] + 1 : skippedBefore.get(p))
        .forEach(p -> broken.set(p - 1, keys.get(p) ? p : p + 1));
  }

  /** Whether the frames, with those known to be lost, come without a pause. */
  boolean isSteady() {
    return steady;
  }

  int packets() {
    return packets.size();
  }

  /** Where in the file the first picture begins. */
  long firstPlace() {
    return firstPlace;
  }

  long lastPlace() {
    return lastPlace;
  }

  /** Whether the last picture ends in zeros, which some decoders take for "no change". */
  boolean lastIsWiped() {
    return lastIsWiped;
  }

  double[] seconds() {
    return seconds;
  }

  /**
   * What decoding needs of it.
   *
   * @param byIndex how its input was opened
   */
  PacketMap map(boolean byIndex) {
    return new PacketMap(
        packets.stream()
            .limit(neededPackets)
            .map(
                packet ->
                    packet.picture() < 0
                        ? packet
                        : packet.with(
                            numbers.length > 0 ? numbers[packet.picture()] : -1,
                            broken.get(packet.picture())))
            .toArray(PacketMap.Packet[]::new),
        0,
        numbers.length > 0,
        byIndex);
  }
}
