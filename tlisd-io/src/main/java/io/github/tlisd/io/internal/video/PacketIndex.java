package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * A video's coded pictures in the order of decoding, read without decoding any. It gives each frame
 * its number and its place in time, whatever becomes of the frames before it.
 */
final class PacketIndex {
  /** No codec shows a picture further than this from where it is decoded. */
  private static final int MOST_REORDERED = 32;

  private static final int USUALLY_REORDERED = 5;

  /** Bounds what a damaged timestamp can cost. */
  private static final int MOST_LOST = 10_000;

  private final NavigableSet<Integer> keys = new TreeSet<>();
  private final BitSet secondFields = new BitSet();

  /** Pictures that the container says lack some bytes. */
  private final BitSet broken = new BitSet();

  /**
   * For each picture its frame's number, or -1 if it is cut out; empty if the packets do not say.
   */
  private final int[] numbers;

  private final double[] seconds;

  PacketIndex(FfmpegInput input) throws IOException {
    LongStream.Builder shown = LongStream.builder();
    LongStream.Builder decoded = LongStream.builder();
    var cutOut = new BitSet();
    var nearLoss = new BitSet();
    try (var fields = new FieldPairs(input.stream().codecpar())) {
      int pictures = 0;
      int packets = 0;
      for (AVPacket packet = input.next(); packet != null; packet = input.next(), packets++) {
        if (fields.completes(packet)) {
          secondFields.set(packets);
          continue;
        }
        if ((packet.flags() & AV_PKT_FLAG_KEY) != 0) {
          keys.add(pictures);
        }
        broken.set(pictures, (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0);
        nearLoss.set(pictures, broken.get(pictures) || input.skippedBytes());
        cutOut.set(pictures++, (packet.flags() & AV_PKT_FLAG_DISCARD) != 0);
        shown.add(packet.pts());
        decoded.add(packet.dts());
      }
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
        isRising(sorted)
            && IntStream.range(0, order.length)
                .allMatch(k -> Math.abs(order[k] - k) <= MOST_REORDERED);
    long[] ticks = known ? withLostFrames(sorted, nearLoss) : decoded.build().toArray();
    numbers =
        IntStream.range(0, known ? stamps.length : 0)
            .map(p -> cutOut.get(p) ? -1 : Arrays.binarySearch(ticks, stamps[p]))
            .toArray();
    double tick = av_q2d(input.stream().time_base());
    double rate = input.frameRate();
    boolean rising = isRising(ticks);
    seconds =
        IntStream.range(0, ticks.length)
            .mapToDouble(k -> rising ? (ticks[k] - ticks[0]) * tick : k / rate)
            .toArray();
  }

  /** A pause beside damage stands for frames that were lost, and they keep their numbers. */
  private static long[] withLostFrames(long[] stamps, BitSet nearLoss) {
    if (nearLoss.isEmpty() || stamps.length < 3) {
      return stamps;
    }
    long step =
        IntStream.range(1, stamps.length)
            .mapToLong(k -> stamps[k] - stamps[k - 1])
            .sorted()
            .toArray()[stamps.length / 2];
    LongStream.Builder all = LongStream.builder().add(stamps[0]);
    long room = MOST_LOST;
    for (int k = 1; k < stamps.length; k++) {
      long pause = stamps[k] - stamps[k - 1];
      boolean damage =
          nearLoss.previousSetBit(k + USUALLY_REORDERED) >= Math.max(0, k - USUALLY_REORDERED);
      long frames = damage ? Math.max(1, Math.min(room, Math.round((double) pause / step))) : 1;
      room -= frames - 1;
      for (long lost = 1; lost < frames; lost++) {
        all.add(stamps[k - 1] + pause * lost / frames);
      }
      all.add(stamps[k]);
    }
    return all.build().toArray();
  }

  boolean isBroken(int picture) {
    return broken.get(picture);
  }

  private static boolean isRising(long[] stamps) {
    return stamps[0] != AV_NOPTS_VALUE
        && IntStream.range(1, stamps.length).allMatch(k -> stamps[k] > stamps[k - 1]);
  }

  double[] seconds() {
    return seconds;
  }

  /** Whether timestamps give the order of showing. AVI files and raw streams often have none. */
  boolean knowsOrder() {
    return numbers.length > 0;
  }

  int numberOf(int picture) {
    return numbers[picture];
  }

  boolean isSecondField(int packet) {
    return secondFields.get(packet);
  }

  /** The key picture from which that frame can usually be decoded. */
  int keyFor(int number) {
    if (!knowsOrder()) {
      // Counting frames is sure only from the second key picture on.
      return keyAtOrBefore(keyAtOrBefore(number) - 1);
    }
    int first =
        IntStream.range(0, numbers.length).filter(p -> numbers[p] >= number).findFirst().orElse(0);
    int key = keyAtOrBefore(first);
    return numbers[key] > number ? keyAtOrBefore(key - 1) : key;
  }

  /** 0 if there is none. */
  int keyAtOrBefore(int picture) {
    return Objects.requireNonNullElse(keys.floor(picture), 0);
  }

  /** The largest int if there is none. */
  int keyAfter(int picture) {
    return Objects.requireNonNullElse(keys.higher(picture), Integer.MAX_VALUE);
  }
}
