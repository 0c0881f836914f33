package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.detect.internal.cues.Peaks;
import io.github.tlisd.detect.internal.cues.SpeckCues;
import io.github.tlisd.detect.internal.cues.SpeckWindow;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Weighs the places of one frame, and keeps a speck for each thing in them. */
public final class Specks {
  /** Places are weighed this many at a time, so that their planes are long enough to be quick. */
  private static final int STACK = 6;

  /** Boxes of which one lies this far inside the other hold one speck. */
  private static final double SAME = 0.45;

  private Specks() {}

  /** Those of frame j, likeliest first. A herd gets further places for as long as they hold one. */
  public static List<Speck> in(SpeckWindow window, int j, BitMask unseen, Network network) {
    Peaks peaks = window.peaks(j, unseen);
    List<Peaks.Place> places = peaks.places();
    List<Speck> all = new ArrayList<>();
    boolean fruitful = false;
    for (int first = 0;
        first < places.size() && (first < Peaks.USUAL_PLACES || fruitful);
        first += STACK) {
      List<Speck> found =
          weigh(
              window,
              j,
              peaks,
              places.subList(first, Math.min(places.size(), first + STACK)),
              network);
      fruitful = found.stream().anyMatch(speck -> speck.logOdds() > 0);
      all.addAll(found);
    }
    return distinct(all);
  }

  private static List<Speck> weigh(
      SpeckWindow window, int j, Peaks peaks, List<Peaks.Place> stack, Network network) {
    List<List<Plane>> cues =
        stack.stream().map(place -> SpeckCues.of(window, j, place.area())).toList();
    List<Plane> outputs = network.apply(Plane.stackedEach(cues));
    return IntStream.range(0, stack.size())
        .boxed()
        .flatMap(k -> SpeckOdds.of(outputs, k).specks(stack.get(k), cues.get(k).get(0)).stream())
        .map(speck -> speck.among(peaks))
        .toList();
  }

  private static List<Speck> distinct(List<Speck> all) {
    List<Speck> kept = new ArrayList<>();
    for (Speck speck : all.stream().sorted(Speck.LIKELIEST_FIRST).toList()) {
      if (kept.stream()
          .noneMatch(other -> Boxes.sharedPart(other.bounds(), speck.bounds()) > SAME)) {
        kept.add(speck);
      }
    }
    return kept;
  }
}
