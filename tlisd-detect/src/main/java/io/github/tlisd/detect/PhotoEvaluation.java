package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.evaluation.LabelledPhotos;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A detector's scores on photos that are labelled as a whole, so that you can check it on your own
 * cameras. The folder's labels.csv has the columns {@code file} and {@code object} (yes, no or
 * unsure), and may give a box as {@code x}, {@code y}, {@code width} and {@code height}.
 */
public final class PhotoEvaluation {
  private final PhotoScores scores;

  /**
   * The figures of one group; NaN for any that its labels cannot give.
   *
   * @param group the first folder in the paths of its photos
   * @param kept the share of photos with an object that are not {@code EMPTY}
   * @param found the share of them that are {@code OBJECT}
   * @param dropped the share of empty photos that are {@code EMPTY}
   * @param auc the chance that a photo with an object has a higher confidence than an empty one
   * @param boxF the F-measure of the boxes at an overlap of 0.5, in the photos with a labelled box
   */
  public record Score(
      String group, double kept, double found, double dropped, double auc, double boxF) {
    private static Score of(String group, double[] figures) {
      return new Score(group, figures[0], figures[1], figures[2], figures[3], figures[4]);
    }
  }

  private PhotoEvaluation(PhotoScores scores) {
    this.scores = scores;
  }

  /**
   * Scores the photos that the folder's labels.csv lists.
   *
   * @param onProgress is told the share of the work done
   * @throws InvalidInputException if that file cannot be read, or lists a photo that is not there
   */
  public static PhotoEvaluation of(
      Path folder, MovingObjectDetector detector, DoubleConsumer onProgress) {
    LabelledPhotos photos = LabelledPhotos.in(folder, folder.resolve(PhotoLabel.FILE));
    List<FrameRecord> records = new ArrayList<>();
    detector.runJob(() -> records.addAll(photos.detect(detector.contents(), onProgress)));
    return new PhotoEvaluation(PhotoScores.of(photos.labels(), records));
  }

  /** The score of each group. */
  public List<Score> groups() {
    return scores.groups().entrySet().stream()
        .map(group -> Score.of(group.getKey(), group.getValue()))
        .toList();
  }

  /** The mean of each figure over the groups that have it. */
  public Score mean() {
    return Score.of("mean", scores.mean());
  }

  /** The figures over all photos, in which a large group counts for more than a small one. */
  public Score pooled() {
    return Score.of("pooled", scores.pooled());
  }

  /** A table of the groups, their mean, and the pooled figures. */
  @Override
  public String toString() {
    return scores.toString();
  }
}
