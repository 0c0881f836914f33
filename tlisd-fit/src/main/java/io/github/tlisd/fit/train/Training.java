package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.model.JudgeFile;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.examples.Example;
import io.github.tlisd.fit.examples.Examples;
import io.github.tlisd.fit.examples.PackedPlanes;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits the networks for cells, and then the one for pixels on what they give. */
public final class Training {

  private static final int[] PIXEL_WIDTHS = {8, 8, 8};

  /** An object covers few cells, and the presence of some 5,000 should add up to even odds. */
  private static final float[] CELL_BIASES = {-4, -7, -6};

  /** Real frames are drawn less often than planted ones, which are more and more varied. */
  private static final double REAL_ODDS = 0.35;

  private Training() {}

  /** The text of the judge's file. */
  public static String fit(List<Examples> sources, FitSettings settings) {
    Backend.start();
    return BlasThreads.off(
        () -> {
          List<Network> cells =
              IntStream.range(0, settings.networks())
                  .mapToObj(
                      k -> cells(sources, settings, settings.seed() * settings.networks() + k))
                  .toList();
          return JudgeFile.text(
              cells, pixels(sources, cells, settings), provenance(sources, settings));
        });
  }

  private static Judge.Provenance provenance(List<Examples> examples, FitSettings settings) {
    List<Source> sources = examples.stream().map(Examples::source).toList();
    Map<String, Integer> frames = new TreeMap<>();
    sources.forEach(
        source -> frames.merge(source.name().replaceFirst("/.*", ""), source.size(), Integer::sum));
    return new Judge.Provenance(
        settings.toString(),
        frames.entrySet().stream()
            .map(data -> data.getKey() + ": " + data.getValue() + " frames")
            .toList(),
        sources.stream().map(Source::camera).distinct().sorted().toList());
  }

  private static Network cells(List<Examples> sources, FitSettings settings, int seed) {
    return new Adam(
            PlaceHistory.INPUTS,
            CellOdds.OUTPUTS,
            settings.widths().stream().mapToInt(width -> width).toArray(),
            CELL_BIASES,
            drawing(
                sources,
                example ->
                    Optional.of(
                        new Adam.Sample(
                            example.cues(), outputs -> Losses.cells(outputs, example.labels()))),
                REAL_ODDS),
            seed)
        .run(settings.steps());
  }

  private static Network pixels(List<Examples> sources, List<Network> cells, FitSettings settings) {
    // Real outlines are few, and are the ones that matter.
    return new Adam(
            PixelCues.INPUTS,
            List.of("object"),
            PIXEL_WIDTHS,
            new float[1],
            drawing(sources, example -> sample(example, cells), 4),
            settings.seed())
        .run(settings.steps() / 2);
  }

  private static Optional<Adam.Sample> sample(Example example, List<Network> cells) {
    Example.Outline outline = example.outline();
    if (outline == null) {
      return Optional.empty();
    }
    List<Plane> cues = example.cues().unpack();
    List<List<Plane>> opinions =
        cells.stream().map(network -> Backpropagation.outputs(network, cues)).toList();
    Plane cover = CellOdds.of(opinions, cues.get(0), List.of()).cover().crop(outline.cells());
    // An object that the cells miss is never drawn.
    if (Quantiles.of(cover.values(), 1) < -1) {
      return Optional.empty();
    }
    Plane luma = outline.patch().luma();
    return Optional.of(
        new Adam.Sample(
            PackedPlanes.ofCues(
                PixelCues.of(
                    outline.patch(), cover.enlarged(outline.cell(), luma.width(), luma.height()))),
            outputs -> Losses.pixels(outputs, outline.truth())));
  }

  /** Draws sources by their weight, and real examples that many times as often as planted ones. */
  private static Function<SplittableRandom, Adam.Sample> drawing(
      List<Examples> sources, Function<Example, Optional<Adam.Sample>> sample, double realOdds) {
    TreeMap<Double, List<Adam.Sample>> bins = new TreeMap<>();
    double total = 0;
    for (Examples source : sources) {
      for (boolean real : List.of(true, false)) {
        List<Example> examples = real ? source.real() : source.planted();
        List<Adam.Sample> samples =
            Parallel.map(examples.size(), k -> sample.apply(examples.get(k))).stream()
                .flatMap(Optional::stream)
                .toList();
        if (!samples.isEmpty()) {
          bins.put(total, samples);
          // A handful of labelled frames must not be learnt by heart.
          total += source.weight() * (real ? realOdds : 1) * Math.min(1, samples.size() / 10.0);
        }
      }
    }
    Require.that(
        !bins.isEmpty(), "There is nothing to fit on; give more labelled folders, or more steps");
    double end = total;
    return random -> {
      List<Adam.Sample> samples = bins.floorEntry(random.nextDouble(end)).getValue();
      return samples.get(random.nextInt(samples.size()));
    };
  }
}
