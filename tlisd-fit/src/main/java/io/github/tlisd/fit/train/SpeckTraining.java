package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.detect.internal.cues.SpeckCues;
import io.github.tlisd.detect.internal.judge.SpeckOdds;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.fit.examples.PackedPlanes;
import io.github.tlisd.fit.examples.SpeckExample;
import io.github.tlisd.fit.examples.SpeckExamples;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the network for specks, which needs none of the others. */
public final class SpeckTraining {
  /** Three scales see a place's middle and little of its neighbours in a stack. */
  private static final Descent.Layout LAYOUT =
      new Descent.Layout(
          SpeckCues.INPUTS,
          SpeckOdds.OUTPUTS,
          new int[] {16, 16, 24},
          new int[] {1, 3, 3, 1, 1, 3},
          new float[] {-6, 0, 1.2f, 1});

  private static final float JITTER = 0.1f;

  /** The places of one sample. */
  private static final int STACK = 4;

  /** How often a place with a speck is drawn, for a real one without. */
  private static final double SPECK = 0.4;

  /** And one with none in a planted window, which has the landmarks. */
  private static final double LANDMARK = 1.5;

  /** Planted specks are drawn this much more often on ground that lies flat, and less elsewhere. */
  private static final double FAR = 1.4;

  /** A handful of places must not be learnt by heart, so fewer than this count for less. */
  private static final double ENOUGH = 50;

  private SpeckTraining() {}

  public static Network fit(List<SpeckExamples> sources, FitSettings settings) {
    Backend.start();
    var places = new Urn<SpeckExample>();
    for (SpeckExamples source : sources) {
      double weight = source.weight();
      add(places, source.real(), SpeckExample::hasSpeck, weight * SPECK);
      add(places, source.real(), place -> !place.hasSpeck(), weight);
      add(places, source.planted(), place -> !place.hasSpeck(), weight * LANDMARK);
      List<SpeckExample> specks = source.planted().stream().filter(SpeckExample::hasSpeck).toList();
      double flat = (double) specks.stream().filter(SpeckExample::liesFlat).count() / specks.size();
      add(places, specks, SpeckExample::liesFlat, weight * SPECK * flat * FAR);
      add(places, specks, place -> !place.liesFlat(), weight * SPECK * (1 - flat) / FAR);
    }
    return BlasThreads.off(
        () ->
            new Descent(LAYOUT, JITTER, random -> sample(places, random), settings.seed())
                .run(settings.speckSteps()));
  }

  private static void add(
      Urn<SpeckExample> places,
      List<SpeckExample> all,
      Predicate<SpeckExample> kind,
      double weight) {
    List<SpeckExample> own = all.stream().filter(kind).toList();
    places.add(own, weight * Math.min(1, own.size() / ENOUGH));
  }

  /** Of unrelated places, so that none can tell on its neighbour. */
  private static Descent.Sample sample(Urn<SpeckExample> places, SplittableRandom random) {
    List<SpeckExample> stack = Stream.generate(() -> places.next(random)).limit(STACK).toList();
    return new Descent.Sample(
        PackedPlanes.stacked(stack.stream().map(SpeckExample::cues).toList()),
        outputs ->
            Plane.stackedEach(
                IntStream.range(0, STACK)
                    .mapToObj(k -> Losses.specks(SpeckOdds.of(outputs, k), stack.get(k).labels()))
                    .toList()));
  }
}
