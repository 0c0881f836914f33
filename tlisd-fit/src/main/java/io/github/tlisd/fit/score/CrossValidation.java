package io.github.tlisd.fit.score;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.SolveSize;
import io.github.tlisd.detect.internal.evaluation.LabelledPhotos;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.live.FittedBackground;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowContext;
import io.github.tlisd.detect.internal.survey.Planner;
import io.github.tlisd.fit.data.PhotoSource;
import io.github.tlisd.fit.data.Scenes;
import io.github.tlisd.fit.data.SequenceSource;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.DetectionsJson;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Scores each camera, as {@code tlisd evaluate} would, with a judge that has not seen its scene.
 */
public record CrossValidation(
    List<Source> sources, Scenes scenes, List<Judge> judges, PrintWriter printer) {
  /** The judges' own records decide, so no mix-up of files or folds can let a camera through. */
  private Pipeline unseen(Source source) {
    SortedSet<String> scene = scenes.of(source.camera());
    return judges.stream()
        .filter(
            judge ->
                !judge.provenance().cameras().isEmpty()
                    && Collections.disjoint(judge.provenance().cameras(), scene))
        .findFirst()
        .map(Pipeline::standard)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No fold's judge was fitted without "
                        + scene
                        + "; fit them again on these folders"));
  }

  /** Prints the scores, and writes each labelled folder's frames.csv and detections.json. */
  public void score(Path out) {
    all(PhotoSource.class).stream()
        .collect(Collectors.groupingBy(PhotoSource::root, LinkedHashMap::new, Collectors.toList()))
        .forEach((root, own) -> scorePhotos(root, own, out));
    List<SequenceSource> sequences = all(SequenceSource.class);
    List<Double> figures =
        each(sequences, (source, pipeline) -> source.sequence().score(pipeline).figure());
    for (int k = 0; k < figures.size(); k++) {
      printer.printf(Locale.ROOT, "%-28s %.3f%n", sequences.get(k).name(), figures.get(k));
    }
    printer.println(means(sequences, figures));
  }

  /** Where a boxes.csv tells what is found, also with small objects. */
  private void scorePhotos(Path root, List<PhotoSource> own, Path out) {
    String name = LocalStorage.nameOf(root);
    scorePhotos(root, own, out.resolve(name), pipeline -> pipeline);
    if (own.stream().anyMatch(source -> !source.boxes().isEmpty())) {
      scorePhotos(root, own, out.resolve(name + "-small-objects"), Pipeline::withSmallObjects);
    }
  }

  private void scorePhotos(
      Path root, List<PhotoSource> own, Path results, UnaryOperator<Pipeline> option) {
    List<FrameRecord> records =
        each(
                own,
                (source, pipeline) ->
                    new LabelledPhotos(root, source.labels())
                        .detect(option.apply(pipeline), share -> {}))
            .stream()
            .flatMap(found -> Planner.inOrder(found).stream())
            .toList();
    printer.println(LocalStorage.nameOf(results));
    printer.println(report(own, records, results));
  }

  /** Writes the tables of one labelled folder, and gives its figures. */
  static String report(List<PhotoSource> own, List<FrameRecord> records, Path results) {
    AtomicFiles.write(
        results.resolve(ResultFiles.FRAMES),
        file -> Csv.writeFrames(records.stream().map(FrameRow::of), file));
    AtomicFiles.write(
        results.resolve(ResultFiles.DETECTIONS),
        file -> DetectionsJson.write(records.iterator(), "tlisd", false, file));
    return PhotoScores.of(
            own.stream().flatMap(source -> source.labels().stream()).toList(), records)
        + (own.stream().allMatch(source -> source.boxes().isEmpty())
            ? ""
            : new TimelapseScores(own, records).toString());
  }

  /** Prints each regularizer's figures on those groups of sequences and folders of photos. */
  public void ablate(List<String> names) {
    List<PhotoSource> photos =
        all(PhotoSource.class).stream().filter(source -> names.contains(source.name())).toList();
    List<String> groups = new ArrayList<>(names);
    photos.forEach(source -> groups.remove(source.name()));
    new RegularizerTable(this, sequencesOf(groups), photos).print();
  }

  /**
   * Prints the figure on the second half of each sequence: of a live model that was fitted on the
   * first and learns each frame after judging it, and of the batch detector on all the frames.
   * Sequences with no mask there are left out.
   */
  public void scoreLive(List<String> groups) {
    List<SequenceSource> sequences =
        sequencesOf(groups).stream().filter(CrossValidation::hasLateMasks).toList();
    List<LiveScore> scores = each(sequences, CrossValidation::liveAndBatch);
    for (int k = 0; k < scores.size(); k++) {
      printer.printf(
          Locale.ROOT,
          "%-28s live %.3f  batch %.3f%n",
          sequences.get(k).name(),
          scores.get(k).live,
          scores.get(k).batch);
    }
    if (!scores.isEmpty()) {
      printer.println("live   " + means(sequences, scores.stream().map(LiveScore::live).toList()));
      printer.println("batch  " + means(sequences, scores.stream().map(LiveScore::batch).toList()));
    }
  }

  private record LiveScore(double live, double batch) {}

  private static boolean hasLateMasks(SequenceSource source) {
    List<Frame> frames = Frames.read(source.folder());
    return frames.stream()
        .skip(frames.size() / 2)
        .map(Frame::name)
        .map(source.sequence().labelFiles())
        .anyMatch(Optional::isPresent);
  }

  private static LiveScore liveAndBatch(SequenceSource source, Pipeline pipeline) {
    List<Frame> frames = Frames.read(source.folder());
    int half = frames.size() / 2;
    FittedBackground model = FittedBackground.fit(pipeline, frames.subList(0, half));
    List<FrameDetection> live = new ArrayList<>();
    for (Frame frame : frames.subList(half, frames.size())) {
      FittedBackground.Judged judged = model.judge(frame);
      live.add(judged.detection());
      model = judged.learnt();
    }
    // The live model knows no other size.
    List<FrameDetection> batch =
        pipeline
            .with(SolveSize.WORKING)
            .groupAndRun(frames, WindowContext.UNKNOWN, ProgressMonitor.none());
    return new LiveScore(
        source.sequence().score(live).figure(),
        source.sequence().score(batch.subList(half, frames.size())).figure());
  }

  private <S extends Source> List<S> all(Class<S> kind) {
    return sources.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private List<SequenceSource> sequencesOf(List<String> groups) {
    List<SequenceSource> sequences = all(SequenceSource.class);
    List<String> known = sequences.stream().map(Source::group).distinct().toList();
    groups.forEach(
        group ->
            Require.that(
                known.contains(group),
                "There is no group of sequences \"%s\"; choose from %s",
                group,
                known));
    return sequences.stream().filter(source -> groups.contains(source.group())).toList();
  }

  /** A core to a source, which keeps them busier than one window can. */
  <S extends Source, T> List<T> each(List<S> own, BiFunction<S, Pipeline, T> job) {
    return Parallel.map(
        own.size(),
        k -> {
          Pipeline pipeline = unseen(own.get(k));

          List<T> result = new ArrayList<>();
          Parallel.using(
              1, () -> BufferPool.during(() -> result.add(job.apply(own.get(k), pipeline))));
          return result.get(0);
        });
  }

  private static String means(List<SequenceSource> sequences, List<Double> figures) {
    return IntStream.range(0, figures.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                k -> sequences.get(k).group(),
                TreeMap::new,
                Collectors.averagingDouble(figures::get)))
        .entrySet()
        .stream()
        .map(group -> String.format(Locale.ROOT, "%s %.3f", group.getKey(), group.getValue()))
        .collect(Collectors.joining("  "));
  }
}
