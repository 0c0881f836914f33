package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.model.Coefficients;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.fit.data.Example;
import io.github.tlisd.fit.data.Examples;
import io.github.tlisd.fit.data.PackedPlanes;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits the networks for cells, and then the one for pixels on what they give. */
public final class Training {
  /** Several small networks do better on new cameras than one larger, or one fitted for longer. */
  private static final int NETWORKS = 3;

  private static final int[] CELL_WIDTHS = {16, 16, 16, 12, 8};
  private static final int[] PIXEL_WIDTHS = {8, 8, 8};

  /** An object covers few cells, and the presence of some 5,000 should add up to even odds. */
  private static final float[] CELL_BIASES = {-4, -7, -6};

  /** Real frames are drawn less often than planted ones, which are more and more varied. */
  private static final double REAL_ODDS = 0.35;

  private Training() {}

  public static Coefficients fit(List<Examples> sources, int steps) {
    List<Network> cells =
        IntStream.range(0, NETWORKS).mapToObj(seed -> cells(sources, steps, seed)).toList();
    return new Coefficients(cells, pixels(sources, cells, steps / 2));
  }

  private static Network cells(List<Examples> sources, int steps, int seed) {
    return new Descent(
            PlaceHistory.INPUTS,
            CellOdds.OUTPUTS,
            CELL_WIDTHS,
            CELL_BIASES,
            drawing(
                sources,
                example ->
                    Optional.of(
                        new Descent.Lesson(
                            example.cues(), outputs -> Losses.cells(outputs, example.labels()))),
                REAL_ODDS),
            seed)
        .run(steps);
  }

  private static Network pixels(List<Examples> sources, List<Network> cells, int steps) {
    // Real outlines are few, and are the ones that matter.
    return new Descent(
            PixelCues.INPUTS,
            List.of("object"),
            PIXEL_WIDTHS,
            new float[1],
            drawing(sources, example -> lesson(example, cells), 4),
            0)
        .run(steps);
  }

  private static Optional<Descent.Lesson> lesson(Example example, List<Network> cells) {
    Example.Outline outline = example.outline();
    if (outline == null) {
      return Optional.empty();
    }
    Plane cover = CellOdds.of(cells, example.cues().unpack()).cover().crop(outline.cells());
    // An object that the cells miss is never drawn.
    if (Quantiles.of(cover.values(), 1) < -1) {
      return Optional.empty();
    }
    Plane luma = outline.patch().luma();
    return Optional.of(
        new Descent.Lesson(
            PackedPlanes.of(
                PixelCues.of(
                    outline.patch(), cover.enlarged(outline.cell(), luma.width(), luma.height()))),
            outputs -> Losses.pixels(outputs, outline.truth())));
  }

  /** Draws sources by their weight, and real examples that many times as often as planted ones. */
  private static Function<SplittableRandom, Descent.Lesson> drawing(
      List<Examples> sources, Function<Example, Optional<Descent.Lesson>> lesson, double realOdds) {
    TreeMap<Double, List<Descent.Lesson>> bins = new TreeMap<>();
    double total = 0;
    for (Examples source : sources) {
      for (boolean real : List.of(true, false)) {
        List<Example> examples = real ? source.real() : source.planted();
        List<Descent.Lesson> lessons =
            Parallel.map(examples.size(), k -> lesson.apply(examples.get(k))).stream()
                .flatMap(Optional::stream)
                .toList();
        if (!lessons.isEmpty()) {
          bins.put(total, lessons);
          // A handful of labelled frames must not be learnt by heart.
          total += source.weight() * (real ? realOdds : 1) * Math.min(1, lessons.size() / 10.0);
        }
      }
    }
    Require.that(
        !bins.isEmpty(), "There is nothing to fit on; give more labelled folders, or more steps");
    double end = total;
    return random -> {
      List<Descent.Lesson> lessons = bins.floorEntry(random.nextDouble(end)).getValue();
      return lessons.get(random.nextInt(lessons.size()));
    };
  }
}
