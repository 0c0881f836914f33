package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PixelCounts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A detector's scores on labelled sequences, CDnet's way: pixels are pooled over a sequence, and a
 * group's figure is the mean over its sequences. Label 255 is object, 0 and 50 background; other
 * labels, pixels outside ROI.bmp, frames outside temporalROI.txt and frames without a mask are not
 * scored.
 */
public final class Evaluation {
  private final List<Score> sequences;

  /**
   * The pooled counts of one sequence.
   *
   * @param group the name of the folder above it
   * @param frames the frames scored
   * @param emptyMasks those of them in which nothing was marked
   */
  public record Score(
      String group,
      String name,
      long hits,
      long falseAlarms,
      long misses,
      int frames,
      int emptyMasks) {
    /** The share of marked pixels that are object; NaN if the sequence has no object. */
    public double precision() {
      return counts().precision();
    }

    /** The share of object pixels that are marked; NaN if the sequence has no object. */
    public double recall() {
      return counts().recall();
    }

    /** The F-measure; for a sequence with no object, the share of empty masks. */
    public double figure() {
      return counts().figure();
    }

    private PixelCounts counts() {
      return new PixelCounts(hits, falseAlarms, misses, frames, emptyMasks);
    }

    private static Score of(LabelledSequence sequence, PixelCounts own) {
      return new Score(
          sequence.group(),
          sequence.name(),
          own.hits(),
          own.falseAlarms(),
          own.misses(),
          own.frames(),
          own.emptyMasks());
    }
  }

  private Evaluation(List<Score> sequences) {
    this.sequences = sequences;
  }

  /**
   * Scores every sequence in or under a folder: each has input/ and groundtruth/.
   *
   * @throws InvalidInputException if there is none, or one cannot be read
   */
  public static Evaluation of(Path folder, MovingObjectDetector detector) {
    return of(folder, detector, share -> {});
  }

  /** The same, telling a listener the share of the work done. */
  public static Evaluation of(
      Path folder, MovingObjectDetector detector, DoubleConsumer onProgress) {
    List<LabelledSequence> sequences = LabelledSequence.under(folder);
    List<Score> scores = new ArrayList<>();
    for (LabelledSequence sequence : sequences) {
      detector.runJob(() -> scores.add(Score.of(sequence, sequence.score(detector.contents()))));
      onProgress.accept((double) scores.size() / sequences.size());
    }
    return new Evaluation(List.copyOf(scores));
  }

  /**
   * Scores the masks of another method, numbered like the frames. Those of a sequence are in the
   * subfolder of its group and name, or of its name, or for a lone sequence in the folder itself.
   *
   * @throws InvalidInputException if a labelled frame has no mask
   */
  public static Evaluation ofMasks(Path folder, Path masks) {
    List<LabelledSequence> sequences = LabelledSequence.under(folder);
    List<Score> scores = new ArrayList<>();
    for (LabelledSequence sequence : sequences) {
      Optional<Path> own =
          Stream.of(
                  masks.resolve(sequence.group()).resolve(sequence.name()),
                  masks.resolve(sequence.name()),
                  masks)
              .limit(sequences.size() == 1 ? 3 : 2)
              .filter(Files::isDirectory)
              .findFirst();
      Require.that(
          own.isPresent(),
          "There are no masks for %s; put them in %s",
          sequence.name(),
          masks.resolve(sequence.name()));
      scores.add(Score.of(sequence, sequence.scoreMasks(own.orElseThrow())));
    }
    return new Evaluation(List.copyOf(scores));
  }

  /** The score of each sequence. */
  public List<Score> sequences() {
    return sequences;
  }

  /** Each group's mean {@link Score#figure}. */
  public Map<String, Double> groups() {
    return sequences.stream()
        .collect(
            Collectors.groupingBy(
                Score::group, LinkedHashMap::new, Collectors.averagingDouble(Score::figure)));
  }

  /** A table of the sequences and the groups. */
  @Override
  public String toString() {
    var table = new StringBuilder(row("sequence", "precision", "recall", "F"));
    sequences.forEach(
        score -> table.append(row(score.group() + "/" + score.name(), List.of(score))));
    table.append('\n').append(row("group", "precision", "recall", "F"));
    groups()
        .keySet()
        .forEach(
            group ->
                table.append(
                    row(
                        group,
                        sequences.stream().filter(score -> score.group().equals(group)).toList())));
    if (sequences.stream().anyMatch(score -> Double.isNaN(score.recall()))) {
      table.append("\nWhere there is no object, F is the share of empty masks.\n");
    }
    return table.toString();
  }

  private static String row(String name, List<Score> scores) {
    return row(
        name,
        mean(scores, Score::precision),
        mean(scores, Score::recall),
        mean(scores, Score::figure));
  }

  private static String row(String name, String precision, String recall, String figure) {
    return String.format(Locale.ROOT, "%-28s %9s %7s %7s%n", name, precision, recall, figure);
  }

  private static String mean(List<Score> scores, ToDoubleFunction<Score> measure) {
    OptionalDouble mean = scores.stream().mapToDouble(measure).filter(Double::isFinite).average();
    return mean.isPresent() ? String.format(Locale.ROOT, "%.3f", mean.getAsDouble()) : "-";
  }
}
