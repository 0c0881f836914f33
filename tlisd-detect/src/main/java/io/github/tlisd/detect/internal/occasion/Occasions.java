package io.github.tlisd.detect.internal.occasion;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * The frames of a window, by the occasion on which they were taken. An animal may keep still
 * through one, so each has one vote on the background, and none on its own.
 *
 * @param groups the indices of each occasion's frames, in the order of shooting
 */
public record Occasions(List<List<Integer>> groups) implements Serializable {
  /** An animal may well keep still for this long, so a shorter pause ends no burst. */
  public static final Duration MOMENT = Duration.ofMinutes(2);

  /** With fewer, no place has a majority to say what its background is. */
  public static final int LEAST = 3;

  /** Frames that go on for longer without a pause are footage, taken by the clock. */
  private static final Duration LONGEST_BURST = Duration.ofMinutes(10);

  /** The same in frames, where times are missing. Cameras offer bursts of up to ten. */
  public static final int MOST_SHOTS = 12;

  /** Each frame on its own. */
  public static Occasions single(int frames) {
    return new Occasions(IntStream.range(0, frames).mapToObj(List::of).toList());
  }

  /** Of aligned frames. There are at least {@link #LEAST}, if there are that many frames. */
  public static Occasions of(List<Frame> frames, RegionOfInterest roi) {
    List<Glance> glances = Workbench.map(frames.size(), j -> Glance.of(frames.get(j), roi));
    List<List<Integer>> spells = spells(frames, glances);
    List<List<Integer>> groups = new ArrayList<>();
    for (List<Integer> spell : spells) {
      if (spell.size() < LEAST || (spells.size() >= LEAST && isBurst(spell, frames))) {
        groups.add(spell);
      } else {
        groups.addAll(repeats(spell, glances));
      }
    }
    return groups.size() < LEAST ? single(frames.size()) : new Occasions(List.copyOf(groups));
  }

  /**
   * How often the camera was set off at least, unless some frames are footage. They need not be
   * aligned.
   */
  public static OptionalInt bursts(List<Frame> frames) {
    boolean timed = frames.stream().allMatch(frame -> frame.time().isPresent());
    List<List<Integer>> spells = spells(frames, timed ? List.of() : glances(frames));
    return spells.stream().allMatch(spell -> isBurst(spell, frames))
        ? OptionalInt.of(
            spells.stream().mapToInt(spell -> Parallel.pieces(spell.size(), MOST_SHOTS)).sum())
        : OptionalInt.empty();
  }

  /** Whether the light jumps again and again, as it does in no single burst. */
  public static boolean lightJumps(List<Frame> frames) {
    List<Glance> glances = glances(frames);
    return IntStream.range(1, frames.size())
            .filter(j -> glances.get(j - 1).jumpsTo(glances.get(j)))
            .count()
        > frames.size() / 2;
  }

  private static List<Glance> glances(List<Frame> frames) {
    return Workbench.map(frames.size(), j -> Glance.of(frames.get(j)));
  }

  /** Runs of frames between pauses; or, where times are missing, between jumps of the light. */
  private static List<List<Integer>> spells(List<Frame> frames, List<Glance> glances) {
    return runs(
        IntStream.range(0, frames.size()).boxed().toList(),
        (run, j) ->
            between(frames.get(j - 1), frames.get(j))
                .map(pause -> pause.compareTo(MOMENT) < 0)
                .orElseGet(() -> !glances.get(j - 1).jumpsTo(glances.get(j))));
  }

  private static boolean isBurst(List<Integer> spell, List<Frame> frames) {
    return between(frames.get(spell.get(0)), frames.get(spell.get(spell.size() - 1)))
        .map(span -> span.compareTo(LONGEST_BURST) <= 0)
        .orElse(spell.size() <= MOST_SHOTS);
  }

  /** In footage, frames go together while they show the same thing, which the others do not. */
  private static List<List<Integer>> repeats(List<Integer> footage, List<Glance> glances) {
    Glance usual = Glance.median(footage.stream().map(glances::get).toList());
    return runs(
        footage,
        (run, j) ->
            run.size() < MOST_SHOTS && glances.get(j).repeats(glances.get(run.get(0)), usual));
  }

  private static List<List<Integer>> runs(
      List<Integer> frames, BiPredicate<List<Integer>, Integer> goesOn) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int j : frames) {
      if (runs.isEmpty() || !goesOn.test(runs.get(runs.size() - 1), j)) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(j);
    }
    return runs;
  }

  /** The time between two frames, if both have one. */
  public static Optional<Duration> between(Frame first, Frame second) {
    return first.time().flatMap(from -> second.time().map(to -> Duration.between(from, to).abs()));
  }

  public int count() {
    return groups.size();
  }

  public int frames() {
    return groups.stream().mapToInt(List::size).sum();
  }

  /** The number of the occasion of frame j. */
  public int of(int j) {
    return IntStream.range(0, count())
        .filter(k -> groups.get(k).contains(j))
        .findFirst()
        .orElseThrow();
  }

  /** For each occasion, the frame that stands for it. */
  public List<Integer> middles() {
    return groups.stream().map(group -> group.get(group.size() / 2)).toList();
  }
}
