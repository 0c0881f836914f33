package io.github.tlisd.fit.planting;

import io.github.tlisd.detect.internal.occasion.Glance;
import io.github.tlisd.fit.data.LabelledFrame;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When the frames of a planted window are taken, and which real frame each starts from.
 *
 * @param occasions for each frame, the number of its burst
 */
record Shoot(List<LabelledFrame> frames, List<Integer> occasions, Clock clock) {
  private static final LocalDateTime START = LocalDateTime.of(2020, 1, 1, 0, 0);
  private static final int LEAST_PLACED = 4;

  /** Which times the frames get. Without any, the detector must tell the bursts by itself. */
  enum Clock {
    NONE,
    MADE_UP,
    REAL;

    static Clock madeUpIf(boolean timed) {
      return timed ? MADE_UP : NONE;
    }
  }

  static Shoot choose(List<LabelledFrame> real, SeededRandom random) {
    List<LabelledFrame> placed = placed(real);
    List<LabelledFrame> pool = placed.size() >= LEAST_PLACED && random.chance(0.7) ? placed : real;
    return random.chance(0.3) ? bursts(pool, random) : singles(pool, random);
  }

  /** A time-lapse in its order, or else bursts; where possible with every real object placed. */
  static Shoot clean(List<LabelledFrame> real, boolean bursts, SeededRandom random) {
    List<LabelledFrame> placed = placed(real);
    List<LabelledFrame> pool = placed.size() >= LEAST_PLACED ? placed : real;
    if (bursts) {
      return bursts(pool, random);
    }
    int count = (int) random.size(9, 20);
    return new Shoot(
        IntStream.range(0, count).mapToObj(k -> pool.get(k * pool.size() / count)).toList(),
        IntStream.range(0, count).boxed().toList(),
        Clock.NONE);
  }

  /** A run of frames, each an occasion of its own. */
  static Shoot timeLapse(List<LabelledFrame> real, SeededRandom random) {
    int count = Math.min(real.size(), (int) random.size(8, 60));
    int first = random.below(real.size() - count + 1);
    return new Shoot(
        real.subList(first, first + count),
        IntStream.range(0, count).boxed().toList(),
        random.chance(0.6) ? Clock.REAL : Clock.MADE_UP);
  }

  private static List<LabelledFrame> placed(List<LabelledFrame> real) {
    return real.stream().filter(labelled -> labelled.isLabelled() && !labelled.unplaced()).toList();
  }

  /** A run of frames, or frames far apart; mostly few, where L is least reliable. */
  private static Shoot singles(List<LabelledFrame> real, SeededRandom random) {
    List<LabelledFrame> pool = new ArrayList<>(real);
    int count = Math.min(pool.size(), (int) random.size(5, 30));
    if (random.chance(0.4)) {
      Collections.shuffle(pool, new Random(random.seed()));
    }
    int first = random.below(pool.size() - count + 1);
    return new Shoot(
        pool.subList(first, first + count),
        IntStream.range(0, count).boxed().toList(),
        Clock.madeUpIf(random.chance(0.6)));
  }

  /** A burst goes on through real frames while they look like one, and then repeats its last. */
  private static Shoot bursts(List<LabelledFrame> real, SeededRandom random) {
    int count = Math.min(real.size(), (int) random.size(3, 11));
    int longest = (int) random.size(2, 7);

    List<LabelledFrame> frames = new ArrayList<>();
    List<Integer> occasions = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = k * real.size() / count;
      int end = (k + 1) * real.size() / count;
      int at = from + random.below(end - from);
      Glance first = Glance.of(real.get(at).frame());
      for (int shots = random.chance(0.6) ? longest : 1 + random.below(longest);
          shots > 0;
          shots--) {
        frames.add(real.get(at));
        occasions.add(k);
        at += at + 1 < end && !first.jumpsTo(Glance.of(real.get(at + 1).frame())) ? 1 : 0;
      }
    }
    return new Shoot(frames, occasions, Clock.madeUpIf(random.chance(0.8)));
  }

  boolean hasBursts() {
    return occasions.get(occasions.size() - 1) < occasions.size() - 1;
  }

  @Nullable LocalDateTime time(int j) {
    return switch (clock) {
      case NONE -> null;
      case MADE_UP -> START.plusMinutes(5L * occasions.get(j)).plusSeconds(j);
      case REAL -> frames.get(j).frame().time().orElse(null);
    };
  }
}
