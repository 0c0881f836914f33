package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Iteration;
import io.github.tlisd.detect.Evaluation;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.results.Csv;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** The tables and plots of an ablation. */
public final class AblationFiles {
  private AblationFiles() {}

  public static void writeTables(List<Trial> trials, Path out) {
    List<List<?>> summary = new ArrayList<>();
    List<List<?>> sequences = new ArrayList<>();
    List<List<?>> iterations = new ArrayList<>();
    for (Trial trial : trials) {
      summary.add(
          List.of(
              trial.experiment(),
              trial.model(),
              trial.value(),
              round(trial.meanF()),
              round(trial.meanRank()),
              round(trial.meanIterations())));
      for (int i = 0; i < trial.scores().size(); i++) {
        Evaluation.Score score = trial.scores().get(i);
        List<Iteration> history = trial.histories().get(i);
        sequences.add(
            List.of(
                trial.experiment(),
                trial.model(),
                trial.value(),
                score.group(),
                score.name(),
                round(score.precision()),
                round(score.recall()),
                round(score.figure()),
                Trial.lastRank(history),
                history.size()));
        if (trial.experiment().equals(Trial.MODEL)) {
          history.forEach(
              step ->
                  iterations.add(
                      List.of(
                          trial.model(),
                          score.group(),
                          score.name(),
                          step.number(),
                          step.rank(),
                          step.residual())));
        }
      }
    }
    Csv.write(
        out.resolve("summary.csv"),
        List.of("experiment", "model", "value", "mean_f", "mean_rank", "mean_iterations"),
        summary.iterator());
    Csv.write(
        out.resolve("sequences.csv"),
        List.of(
            "experiment",
            "model",
            "value",
            "group",
            "sequence",
            "precision",
            "recall",
            "f",
            "rank",
            "iterations"),
        sequences.iterator());
    Csv.write(
        out.resolve("iterations.csv"),
        List.of("model", "group", "sequence", "iteration", "rank", "residual"),
        iterations.iterator());
  }

  public static void writePlots(List<Trial> trials, boolean published, Path out) {
    comparison(trials, out.resolve("f-by-model.png"));
    XYChart ofLambda2 = chart(published ? "lambda2" : "lambda2 / lambda1", "mean F-measure");
    ofLambda2.getStyler().setXAxisLogarithmic(published);
    String lambda1 = "lambda1 / published";
    sweep(
        trials,
        Trial.LAMBDA1,
        Trial::meanF,
        chart(lambda1, "mean F-measure"),
        out.resolve("f-by-lambda1.png"));
    sweep(
        trials,
        Trial.LAMBDA1,
        Trial::meanRank,
        chart(lambda1, "mean tubal rank of L"),
        out.resolve("rank-by-lambda1.png"));
    sweep(
        trials,
        Trial.LAMBDA1,
        Trial::meanIterations,
        chart(lambda1, "mean iterations"),
        out.resolve("iterations-by-lambda1.png"));
    sweep(trials, Trial.LAMBDA2, Trial::meanF, ofLambda2, out.resolve("f-by-lambda2.png"));
    sweep(
        trials,
        Trial.PRIORS,
        Trial::meanF,
        chart("prior maps", "mean F-measure"),
        out.resolve("f-by-prior-maps.png"));
    course(
        trials,
        Iteration::rank,
        chart("iteration", "mean tubal rank of L"),
        out.resolve("rank-by-iteration.png"));
    course(
        trials,
        step -> Math.log10(Math.max(step.residual(), 1e-16)),
        chart("iteration", "mean log10 of the residual"),
        out.resolve("residual-by-iteration.png"));
  }

  private static void comparison(List<Trial> trials, Path file) {
    List<Trial> models =
        trials.stream()
            .filter(
                trial -> trial.experiment().equals(Trial.MODEL) && Double.isFinite(trial.meanF()))
            .toList();
    if (!models.isEmpty()) {
      CategoryChart chart =
          new CategoryChartBuilder()
              .width(Math.max(640, 110 * models.size()))
              .height(420)
              .yAxisTitle("mean F-measure")
              .build();
      chart
          .getStyler()
          .setLabelsVisible(true)
          .setYAxisMin(0.0)
          .setLocale(Locale.ROOT)
          .setLegendVisible(false)
          .setChartBackgroundColor(Color.WHITE);
      chart.addSeries(
          "F",
          models.stream().map(Trial::model).toList(),
          models.stream().map(trial -> Math.rint(1e3 * trial.meanF()) / 1e3).toList());
      Images.write(BitmapEncoder.getBufferedImage(chart), file);
    }
  }

  private static void write(XYChart chart, Path file) {
    if (!chart.getSeriesMap().isEmpty()) {
      Images.write(BitmapEncoder.getBufferedImage(chart), file);
    }
  }

  private static void sweep(
      List<Trial> trials,
      String experiment,
      ToDoubleFunction<Trial> measure,
      XYChart chart,
      Path file) {
    trials.stream()
        .filter(
            trial ->
                trial.experiment().equals(experiment)
                    && Double.isFinite(measure.applyAsDouble(trial)))
        .sorted(Comparator.comparingDouble(Trial::value))
        .collect(Collectors.groupingBy(Trial::model, TreeMap::new, Collectors.toList()))
        .forEach(
            (model, points) ->
                chart.addSeries(
                    model,
                    points.stream().mapToDouble(Trial::value).toArray(),
                    points.stream().mapToDouble(measure).toArray()));
    write(chart, file);
  }

  /** Means over the sequences; one that has converged keeps its last value. */
  private static void course(
      List<Trial> trials, ToDoubleFunction<Iteration> measure, XYChart chart, Path file) {
    for (Trial trial :
        trials.stream()
            .filter(trial -> trial.experiment().equals(Trial.MODEL))
            .sorted(Comparator.comparing(Trial::model))
            .toList()) {
      List<List<Iteration>> histories =
          trial.histories().stream().filter(history -> !history.isEmpty()).toList();
      int longest = histories.stream().mapToInt(List::size).max().orElse(1);
      chart.addSeries(
          trial.model(),
          IntStream.rangeClosed(1, longest).asDoubleStream().toArray(),
          IntStream.range(0, longest)
              .mapToDouble(
                  k ->
                      histories.stream()
                          .map(history -> history.get(Math.min(k, history.size() - 1)))
                          .mapToDouble(measure)
                          .average()
                          .orElse(0))
              .toArray());
    }
    write(chart, file);
  }

  private static XYChart chart(String x, String y) {
    XYChart chart = new XYChartBuilder().width(640).height(420).xAxisTitle(x).yAxisTitle(y).build();
    chart
        .getStyler()
        .setLocale(Locale.ROOT)
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal)
        .setChartBackgroundColor(Color.WHITE);
    return chart;
  }

  private static double round(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
