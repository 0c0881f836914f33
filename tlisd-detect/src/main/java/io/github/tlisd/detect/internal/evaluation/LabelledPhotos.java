package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.PhotoEvaluation;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder of photos with a labels.csv, and the scores of a detector on it. */
public record LabelledPhotos(Path folder, List<PhotoLabel> labels) {
  /** The overlap, as intersection over union, from which a box is the labelled one. */
  private static final double HIT = 0.5;

  public static LabelledPhotos in(Path folder) {
    List<PhotoLabel> labels = PhotoLabel.read(folder.resolve(PhotoLabel.FILE));
    Require.that(
        labels.stream().anyMatch(label -> label.object() != PhotoLabel.Answer.UNSURE),
        "%s labels no photo; write yes or no under object",
        folder.resolve(PhotoLabel.FILE));
    var storage = new LocalStorage(folder);
    Set<String> files =
        Folder.under(storage).stream()
            .flatMap(found -> found.files().stream())
            .collect(Collectors.toSet());
    for (PhotoLabel label : labels) {
      Require.that(
          files.contains(label.file())
              && FileFormat.of(storage, label.file()).kind() == FileFormat.Kind.PHOTO,
          "%s lists %s, which is no photo there; give each path from that folder",
          folder.resolve(PhotoLabel.FILE),
          label.file());
    }
    return new LabelledPhotos(folder, labels);
  }

  /**
   * Detects as a survey would, in every folder that has a label. The detector sees none of them.
   */
  public List<FrameRecord> detect(MovingObjectDetector detector, DoubleConsumer onProgress) {
    var storage = new LocalStorage(folder);
    var surveyor = new Surveyor(detector, Frames.DEFAULT_SIZE, 1, Set.of());
    Set<String> labelled =
        labels.stream().map(label -> Storage.folderOf(label.file())).collect(Collectors.toSet());
    List<Folder> folders =
        Folder.under(storage).stream().filter(found -> labelled.contains(found.name())).toList();
    double files = folders.stream().mapToInt(found -> found.files().size()).sum();
    List<FrameRecord> records = new ArrayList<>();
    for (List<Folder> found : Neighbourhoods.of(folders)) {
      surveyor.judge(
          storage,
          found,
          results -> {
            results.forEach(result -> records.add(result.record()));
            onProgress.accept(Math.min(1, records.size() / files));
          });
    }
    return records;
  }

  /** A score for each group, in the order of the labels. */
  public List<PhotoEvaluation.Score> score(List<FrameRecord> records) {
    Map<String, FrameRecord> byFile =
        records.stream()
            .collect(Collectors.toMap(FrameRecord::file, record -> record, (a, b) -> a));
    Function<PhotoLabel, FrameRecord> result =
        label -> Objects.requireNonNull(byFile.get(label.file()));
    return labels.stream()
        .collect(Collectors.groupingBy(PhotoLabel::group, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> score(group.getKey(), group.getValue(), result))
        .toList();
  }

  private static PhotoEvaluation.Score score(
      String group, List<PhotoLabel> labels, Function<PhotoLabel, FrameRecord> result) {
    List<FrameRecord> yes =
        labels.stream()
            .filter(label -> label.object() == PhotoLabel.Answer.YES)
            .map(result)
            .toList();
    List<FrameRecord> no =
        labels.stream()
            .filter(label -> label.object() == PhotoLabel.Answer.NO)
            .map(result)
            .toList();
    return new PhotoEvaluation.Score(
        group,
        1 - share(yes, Status.EMPTY),
        share(yes, Status.OBJECT),
        share(no, Status.EMPTY),
        auc(yes, no),
        boxF(labels, result));
  }

  private static double share(List<FrameRecord> records, Status status) {
    return (double) records.stream().filter(record -> record.status() == status).count()
        / records.size();
  }

  private static double auc(List<FrameRecord> yes, List<FrameRecord> no) {
    Map<Double, Long> empties =
        no.stream().collect(Collectors.groupingBy(LabelledPhotos::rank, Collectors.counting()));
    double wins =
        yes.stream()
            .mapToDouble(
                record ->
                    empties.entrySet().stream()
                        .mapToDouble(
                            tied ->
                                tied.getValue()
                                    * (Math.signum(rank(record) - tied.getKey()) + 1)
                                    / 2)
                        .sum())
            .sum();
    return wins / yes.size() / no.size();
  }

  /** A photo that was not judged has to be looked at, like a sure object. */
  private static double rank(FrameRecord record) {
    return record.reason() == null ? record.confidence() : 1;
  }

  private static double boxF(List<PhotoLabel> labels, Function<PhotoLabel, FrameRecord> result) {
    int truths = 0;
    int drawn = 0;
    int hits = 0;
    for (PhotoLabel label : labels) {
      Rectangle2D truth = label.box();
      if (truth != null) {
        FrameRecord record = result.apply(label);
        truths++;
        drawn += record.boxes().size();
        hits +=
            record.boxes().stream().anyMatch(box -> overlap(truth, record.normalised(box)) >= HIT)
                ? 1
                : 0;
      }
    }
    return 2.0 * hits / (truths + drawn);
  }

  private static double overlap(Rectangle2D truth, double[] box) {
    Rectangle2D both =
        truth.createIntersection(new Rectangle2D.Double(box[0], box[1], box[2], box[3]));
    double shared = both.isEmpty() ? 0 : both.getWidth() * both.getHeight();
    return shared / (truth.getWidth() * truth.getHeight() + box[2] * box[3] - shared);
  }

  /** The mean of each figure over the groups that have it. */
  public static PhotoEvaluation.Score mean(List<PhotoEvaluation.Score> groups) {
    double[] means =
        IntStream.range(0, 5)
            .mapToDouble(
                k ->
                    groups.stream()
                        .mapToDouble(score -> figures(score)[k])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
            .toArray();
    return new PhotoEvaluation.Score("mean", means[0], means[1], means[2], means[3], means[4]);
  }

  public static String table(List<PhotoEvaluation.Score> groups) {
    String layout = "%-20s %7s %7s %7s %7s %7s%n";
    var table =
        new StringBuilder(
            String.format(
                Locale.ROOT, layout, "group", "kept", "found", "dropped", "auc", "box F"));
    for (PhotoEvaluation.Score score :
        Stream.concat(groups.stream(), Stream.of(mean(groups))).toList()) {
      Stream<String> cells =
          Arrays.stream(figures(score))
              .mapToObj(
                  figure ->
                      Double.isNaN(figure) ? "-" : String.format(Locale.ROOT, "%.3f", figure));
      table.append(
          String.format(
              Locale.ROOT,
              layout,
              Stream.concat(Stream.of(score.group().replaceAll("\\p{Cc}", "?")), cells).toArray()));
    }
    return table.toString();
  }

  private static double[] figures(PhotoEvaluation.Score score) {
    return new double[] {score.kept(), score.found(), score.dropped(), score.auc(), score.boxF()};
  }
}
