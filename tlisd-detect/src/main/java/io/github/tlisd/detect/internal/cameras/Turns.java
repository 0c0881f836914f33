package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Windows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Whether two scenes take turns as only two cameras make them. */
final class Turns {
  /** Three spells of each, which neither a season nor one dusk makes. */
  private static final int MANY = 5;

  /** Cameras that take turns do so after every burst, and that has at most this many photos. */
  private static final int LONGEST_BURST = 10;

  /** Turns that are searched for a shared patch. */
  private static final int MOST_SEARCHED = 8;

  private final Scene smaller;
  private final Scene larger;
  private final List<Turn> turns = new ArrayList<>();

  Turns(Scene one, Scene other) {
    smaller = one.size() <= other.size() ? one : other;
    larger = one.size() <= other.size() ? other : one;
    Windows.groups(
            IntStream.range(0, smaller.size()).boxed().toList(),
            k -> -1 - Collections.binarySearch(larger.places(), smaller.places().get(k)))
        .forEach(this::addSpell);
  }

  /** Of the smaller scene's photos that come before that one of the larger's. */
  private void addSpell(int next, List<Integer> spell) {
    if (next > 0) {
      turns.add(new Turn(larger.photos().get(next - 1), smaller.photos().get(spell.get(0))));
    }
    if (next < larger.size()) {
      turns.add(
          new Turn(smaller.photos().get(spell.get(spell.size() - 1)), larger.photos().get(next)));
    }
  }

  boolean needTwoCameras() {
    boolean alternate = alternate();
    boolean visit = isAVisit();
    if (!alternate && !visit) {
      return false;
    }
    Kinship kinship = Kinship.of(Photo.sample(smaller.photos()), Photo.sample(larger.photos()));
    // Boxes built alike share shifted patches, and a shaken camera keeps to no two positions.
    if (alternate && !kinship.isLikely()) {
      return true;
    }
    // Two steady scenes would have one grain if they were one place, so their layout is no matter.
    return visit
        && !(larger.isSteady() ? kinship.isSure() : kinship.isLikely())
        && Windows.sample(turns, MOST_SEARCHED).stream().noneMatch(Turn::sharesAPatch);
  }

  /** A view that comes back was not knocked away. */
  private boolean isAVisit() {
    return turns.size() >= 2
        && smaller.isSteady()
        && turns.stream().anyMatch(Turn::isUnexplained)
        && !isExplainedByTheCounter();
  }

  /** Where it runs on, a lamp, or a cow that once stood at the lens, is likelier than new names. */
  private boolean isExplainedByTheCounter() {
    return turns.stream().allMatch(Turn::isCounted)
        && (turns.size() == 2 || turns.stream().allMatch(Turn::mayBeALamp));
  }

  /** Day and night alternate too, but slowly. Fog comes back, but is not sharp. */
  private boolean alternate() {
    long litAlike = turns.stream().filter(Turn::isLitAlike).count();
    long sudden = turns.stream().filter(Turn::isSudden).count();
    return (litAlike >= MANY || sudden >= Math.max(MANY, smaller.size() / LONGEST_BURST))
        && smaller.isSharp()
        && larger.isSharp();
  }
}
