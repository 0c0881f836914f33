package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the timestamps of a video's frames tell of pauses and losses. */
final class Timestamps {
  private static final int USUALLY_REORDERED = 5;

  /** Bounds what a damaged timestamp can cost. */
  private static final int MOST_LOST = 10_000;

  private Timestamps() {}

  /** A pause beside damage stands for frames that were lost, and they keep their numbers. */
  static long[] withLostFrames(long[] stamps, BitSet nearLoss) {
    if (nearLoss.isEmpty() || stamps.length < 3) {
      return stamps;
    }
    long step = usualStep(stamps);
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

  private static long usualStep(long[] stamps) {
    return IntStream.range(1, stamps.length)
        .mapToLong(k -> stamps[k] - stamps[k - 1])
        .sorted()
        .toArray()[stamps.length / 2];
  }

  static boolean hasPause(long[] stamps) {
    double most = stamps.length < 3 ? Double.POSITIVE_INFINITY : 1.5 * usualStep(stamps);
    return IntStream.range(1, stamps.length).anyMatch(k -> stamps[k] - stamps[k - 1] > most);
  }

  static boolean areRising(long[] stamps) {
    return stamps[0] != AV_NOPTS_VALUE
        && IntStream.range(1, stamps.length).allMatch(k -> stamps[k] > stamps[k - 1]);
  }
}
