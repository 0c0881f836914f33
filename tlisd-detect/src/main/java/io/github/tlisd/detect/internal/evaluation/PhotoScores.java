package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A detector's figures on labelled photos. Each array holds kept, found, dropped, auc and box F,
 * with NaN for any that the labels cannot give.
 *
 * @param groups in the order of the labels
 * @param pooled over all photos
 */
public record PhotoScores(Map<String, double[]> groups, double[] pooled) {
  /** The overlap, as intersection over union, from which a box is the labelled one. */
  private static final double HIT = 0.5;

  public static PhotoScores of(List<PhotoLabel> labels, List<FrameRecord> records) {
    Map<String, FrameRecord> byFile =
        records.stream()
            .collect(Collectors.toMap(FrameRecord::file, record -> record, (a, b) -> a));
    Function<PhotoLabel, FrameRecord> result =
        label -> Objects.requireNonNull(byFile.get(label.file()));
    Map<String, double[]> groups = new LinkedHashMap<>();
    labels.stream()
        .collect(Collectors.groupingBy(PhotoLabel::group, LinkedHashMap::new, Collectors.toList()))
        .forEach((group, own) -> groups.put(group, figures(own, result)));
    return new PhotoScores(groups, figures(labels, result));
  }

  /** The mean of each figure over the groups that have it. */
  public double[] mean() {
    return IntStream.range(0, pooled.length)
        .mapToDouble(
            k ->
                groups.values().stream()
                    .mapToDouble(own -> own[k])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  @Override
  public String toString() {
    var table =
        new StringBuilder(row("group", Stream.of("kept", "found", "dropped", "auc", "box F")));
    groups.forEach((group, figures) -> table.append(row(group, figures)));
    return table + row("mean", mean()) + row("pooled", pooled);
  }

  private static String row(String name, double[] figures) {
    return row(
        name.replaceAll("\\p{Cc}", "?"),
        Arrays.stream(figures)
            .mapToObj(x -> Double.isNaN(x) ? "-" : String.format(Locale.ROOT, "%.3f", x)));
  }

  private static String row(String name, Stream<String> cells) {
    return "%-20s %7s %7s %7s %7s %7s%n".formatted(Stream.concat(Stream.of(name), cells).toArray());
  }

  private static double[] figures(
      List<PhotoLabel> labels, Function<PhotoLabel, FrameRecord> result) {
    List<FrameRecord> yes = labels.stream().filter(label -> label.is(true)).map(result).toList();
    List<FrameRecord> no = labels.stream().filter(label -> label.is(false)).map(result).toList();
    return new double[] {
      1 - share(yes, Status.EMPTY),
      share(yes, Status.OBJECT),
      share(no, Status.EMPTY),
      auc(yes, no),
      boxF(labels, result)
    };
  }

  private static double share(List<FrameRecord> records, Status status) {
    return (double) records.stream().filter(record -> record.status() == status).count()
        / records.size();
  }

  private static double auc(List<FrameRecord> yes, List<FrameRecord> no) {
    Map<Double, Long> empties =
        no.stream().collect(Collectors.groupingBy(PhotoScores::rank, Collectors.counting()));
    double wins = 0;
    for (FrameRecord record : yes) {
      for (Map.Entry<Double, Long> tied : empties.entrySet()) {
        wins += tied.getValue() * (Math.signum(rank(record) - tied.getKey()) + 1) / 2;
      }
    }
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
        List<Rectangle2D> boxes = boxes(result.apply(label));
        truths++;
        drawn += boxes.size();
        hits += boxes.stream().anyMatch(box -> overlap(truth, box) >= HIT) ? 1 : 0;
      }
    }
    return 2.0 * hits / (truths + drawn);
  }

  /** Those from the usual cut up, in shares of the photo, the most confident first. */
  public static List<Rectangle2D> boxes(FrameRecord record) {
    return record.boxes().stream()
        .map(record::normalised)
        .<Rectangle2D>map(box -> new Rectangle2D.Double(box[0], box[1], box[2], box[3]))
        .toList();
  }

  /** Intersection over union. */
  public static double overlap(Rectangle2D a, Rectangle2D b) {
    Rectangle2D both = a.createIntersection(b);
    double shared = both.isEmpty() ? 0 : both.getWidth() * both.getHeight();
    return shared / (a.getWidth() * a.getHeight() + b.getWidth() * b.getHeight() - shared);
  }
}
