package io.github.tlisd.fit;

import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.detect.internal.evaluation.Catalogue;
import io.github.tlisd.detect.internal.evaluation.LabelledPhotos;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.detect.internal.survey.Planner;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.DetectionsJson;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Scores each camera, as {@code tlisd evaluate} would, with coefficients that were fitted without
 * it.
 */
final class CrossValidation {
  private CrossValidation() {}

  /**
   * Prints the scores, and writes each labelled folder's frames.csv and detections.json.
   *
   * @param detectorFor gives the detector that has not seen a source
   */
  static void score(
      List<Source> sources,
      Function<Source, MovingObjectDetector> detectorFor,
      Path out,
      PrintWriter printer) {
    Map<Path, List<Source>> folders =
        sources.stream()
            .filter(source -> source.sequence() == null)
            .collect(Collectors.groupingBy(Source::root, LinkedHashMap::new, Collectors.toList()));
    folders.forEach(
        (root, own) -> {
          List<FrameRecord> records =
              own.stream()
                  .flatMap(
                      source ->
                          Planner.inOrder(
                              new LabelledPhotos(root, source.labels())
                                  .detect(detectorFor.apply(source), share -> {}))
                              .stream())
                  .toList();
          Path results = out.resolve(LocalStorage.nameOf(root.toAbsolutePath().normalize()));
          AtomicFiles.write(
              results.resolve("frames.csv"),
              file -> Csv.writeFrames(records.stream().map(FrameRow::of), file));
          AtomicFiles.write(
              results.resolve("detections.json"),
              file -> DetectionsJson.write(records.iterator(), "tlisd", false, file));
          List<PhotoLabel> labels =
              own.stream().flatMap(source -> source.labels().stream()).toList();
          printer.println(
              root
                  + System.lineSeparator()
                  + LabelledPhotos.table(new LabelledPhotos(root, labels).score(records)));
        });
    Map<String, List<Double>> groups = new LinkedHashMap<>();
    for (Source source : sources) {
      LabelledSequence sequence = source.sequence();
      if (sequence != null) {
        double figure = sequence.score(detectorFor.apply(source)).figure();
        groups.computeIfAbsent(source.group(), group -> new ArrayList<>()).add(figure);
        printer.printf(Locale.ROOT, "%-28s %.3f%n", source.group() + "/" + sequence.name(), figure);
      }
    }
    groups.forEach(
        (group, figures) ->
            printer.printf(
                Locale.ROOT,
                "%-28s %.3f%n",
                group,
                figures.stream().mapToDouble(figure -> figure).average().orElseThrow()));
  }

  /**
   * Prints a row for each model: its mean figure in each group of sequences, all at the working
   * size.
   */
  static void ablate(
      List<Source> sources,
      Function<Source, MovingObjectDetector> detectorFor,
      PrintWriter printer) {
    Map<String, Tuning> models = new LinkedHashMap<>();
    models.put("l1", (decomposer, maps) -> decomposer);
    models.put("no C", (decomposer, maps) -> decomposer.withoutIllumination());
    models.put("k-support", Tuning.kSupport());
    models.putAll(Catalogue.models());
    models.forEach(
        (name, tuning) -> {
          Map<String, Double> groups =
              sources.stream()
                  .collect(
                      Collectors.groupingBy(
                          Source::group,
                          TreeMap::new,
                          Collectors.averagingDouble(
                              source ->
                                  Objects.requireNonNull(source.sequence())
                                      .score(detectorFor.apply(source).tuning(tuning))
                                      .figure())));
          printer.printf(Locale.ROOT, "%-16s", name);
          groups.forEach((group, figure) -> printer.printf(Locale.ROOT, " %s %.3f", group, figure));
          printer.println();
          printer.flush();
        });
  }
}
