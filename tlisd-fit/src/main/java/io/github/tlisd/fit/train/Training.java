package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.model.JudgeFile;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.examples.CellLabels;
import io.github.tlisd.fit.examples.Example;
import io.github.tlisd.fit.examples.Examples;
import io.github.tlisd.fit.examples.PackedPlanes;
import io.github.tlisd.fit.examples.Visibility;
import io.github.tlisd.fit.planting.Lesson;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the networks for cells, and then the one for pixels on what they give. */
public final class Training {

  private static final int[] PIXEL_WIDTHS = {8, 8, 8};
  private static final float PIXEL_JITTER = 0.2f;

  /** An object covers few cells, and the presence of some 5,000 should add up to even odds. */
  private static final float[] CELL_BIASES = {-4, -7, -6};

  /** Of each kind from one source. The small network for pixels needs few. */
  private static final int MOST_OUTLINES = 60;

  private static final int MOST_PIXEL_STEPS = 1800;

  /** In a recipe, before that of a network for specks which was fitted otherwise. */
  private static final String SPECKS = "; for specks ";

  private Training() {}

  /** The text of the judge's file, with that network for specks. */
  public static String fit(List<Examples> sources, Network specks, FitSettings settings) {
    Backend.start();
    return BlasThreads.off(
        () -> {
          List<Network> cells =
              IntStream.range(0, Diet.ALL.size())
                  .mapToObj(k -> cells(sources, settings, k))
                  .toList();
          return JudgeFile.text(
              cells,
              pixels(sources, cells, settings),
              specks,
              provenance(sources.stream().map(Examples::source).toList(), settings));
        });
  }

  /** The text of a judge with another network for specks, and a record of what either has seen. */
  public static String withSpecks(
      Judge judge, Network specks, List<Source> sources, FitSettings settings) {
    Judge.Provenance old = judge.provenance();
    Judge.Provenance own = provenance(sources, settings);
    String others = old.recipe().replaceFirst(SPECKS + ".*", "");
    return JudgeFile.text(
        judge.cells(),
        judge.pixels(),
        specks,
        new Judge.Provenance(
            others.equals(own.recipe()) ? others : others + SPECKS + own.recipe(),
            union(old.data(), own.data()),
            // A judge without a record may have seen any camera.
            old.cameras().isEmpty() ? List.of() : union(old.cameras(), own.cameras())));
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().sorted().toList();
  }

  private static Judge.Provenance provenance(List<Source> sources, FitSettings settings) {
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

  private static Network cells(List<Examples> sources, FitSettings settings, int number) {
    Diet diet = Diet.ALL.get(number);
    Draws draws = diet.addTo(new Draws(sources, Training::sample));
    return new Descent(
            Descent.Layout.of(
                PlaceHistory.INPUTS,
                CellOdds.OUTPUTS,
                settings.widths().stream().mapToInt(width -> width).toArray(),
                CELL_BIASES),
            diet.jitter(),
            draws::next,
            (long) settings.seed() * Diet.ALL.size() + number)
        .run(diet.steps(settings.steps()));
  }

  private static Optional<Descent.Sample> sample(Example example) {
    CellLabels labels = Visibility.labelsOf(example);
    return Optional.of(
        new Descent.Sample(example.cues(), outputs -> Losses.cells(outputs, labels)));
  }

  private static Network pixels(List<Examples> sources, List<Network> cells, FitSettings settings) {
    // Real outlines are few, and are the ones that matter.
    Draws draws =
        new Draws(sources, example -> sample(example, cells))
            .add(source -> outlined(source.real()), 4)
            .add(source -> outlined(source.planted()), 1)
            .add(source -> outlined(source.lesson(Lesson.CROWD)), 0.5);
    return new Descent(
            Descent.Layout.of(PixelCues.INPUTS, List.of("object"), PIXEL_WIDTHS, new float[1]),
            PIXEL_JITTER,
            draws::next,
            settings.seed())
        .run(Math.min(settings.steps(), MOST_PIXEL_STEPS));
  }

  private static List<Example> outlined(List<Example> examples) {
    return Windows.sample(
        examples.stream().filter(example -> example.outline() != null).toList(), MOST_OUTLINES);
  }

  private static Optional<Descent.Sample> sample(Example example, List<Network> cells) {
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
        new Descent.Sample(
            PackedPlanes.ofCues(
                PixelCues.of(
                    outline.patch(), cover.enlarged(outline.cell(), luma.width(), luma.height()))),
            outputs -> Losses.pixels(outputs, outline.truth())));
  }
}
