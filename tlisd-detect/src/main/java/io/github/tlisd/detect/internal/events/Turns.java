package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.FileCounters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Whether two views take turns as only two cameras make them. */
final class Turns {
  /** Two shots of a scene reach this, and those of a live animal at the lens hardly ever do. */
  private static final double STEADY = 0.85;

  /** Changes of lighting within minutes: more than a camera that wavers at one dusk makes. */
  private static final int LEAST_FLIPS = 5;

  /** Cameras that take turns do so after every burst, and that has at most this many photos. */
  private static final int LONGEST_BURST = 10;

  /** A photo of one view, and the next, which is of the other. */
  private record Turn(Photo last, Photo next) {
    /** Gives {@code otherwise} where a time is missing. */
    boolean isWithin(Duration pause, boolean otherwise) {
      return (last.time() == null || next.time() == null)
          ? otherwise
          : Duration.between(last.time(), next.time()).abs().compareTo(pause) <= 0;
    }

    boolean mayBeALamp() {
      return Math.abs(last.fingerprint().level() - next.fingerprint().level())
          > Fingerprint.LIGHT_SWITCH;
    }

    boolean isCounted() {
      return FileCounters.isCounted(last.file()) && FileCounters.goesOn(last.file(), next.file());
    }
  }

  private final List<Photo> one;
  private final List<Photo> other;
  private final List<Turn> turns = new ArrayList<>();

  /** Of two rising lists of places among photos that are in the order of shooting. */
  Turns(List<Photo> photos, List<Integer> one, List<Integer> other) {
    this.one = one.stream().map(photos::get).toList();
    this.other = other.stream().map(photos::get).toList();
    int a = 0;
    int b = 0;
    while (a < one.size() && b < other.size()) {
      if (one.get(a) < other.get(b)) {
        if (++a == one.size() || one.get(a) > other.get(b)) {
          turns.add(new Turn(this.one.get(a - 1), this.other.get(b)));
        }
      } else if (++b == other.size() || other.get(b) > one.get(a)) {
        turns.add(new Turn(this.other.get(b - 1), this.one.get(a)));
      }
    }
  }

  /**
   * Under one lighting. A knocked camera's view does not come back, weather takes longer than a
   * pause, and while something covers the lens the camera's counter goes on.
   */
  boolean areOfTwoScenes(Duration pause) {
    int least = turns.stream().allMatch(Turn::isCounted) ? 3 : 2;
    return turns.size() >= least
        && turns.stream().anyMatch(turn -> turn.isWithin(pause, true))
        && !turns.stream().allMatch(Turn::mayBeALamp)
        && Math.min(Photo.steadiness(one), Photo.steadiness(other)) >= STEADY
        && areUnlike();
  }

  /** Under two lightings, where one camera's views may have no likeness either. */
  boolean areTooManyForDusk() {
    long flips =
        turns.stream().filter(turn -> turn.isWithin(EventGap.USUAL.photos(), false)).count();
    return flips >= Math.max(LEAST_FLIPS, Math.min(one.size(), other.size()) / LONGEST_BURST)
        && areUnlike();
  }

  private boolean areUnlike() {
    return Fingerprint.bestLikeness(Photo.sample(one), Photo.sample(other)) <= Fingerprint.LIKELY
        && turns.stream().allMatch(turn -> turn.last.likeness(turn.next) <= Fingerprint.LIKELY);
  }
}
