package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.evaluation.LabelledPhotos;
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
  private final List<Score> groups;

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
      String group, double kept, double found, double dropped, double auc, double boxF) {}

  private PhotoEvaluation(List<Score> groups) {
    this.groups = groups;
  }

  /**
   * Scores the photos that the folder's labels.csv lists.
   *
   * @param onProgress is told the share of the work done
   * @throws InvalidInputException if that file cannot be read, or lists a photo that is not there
   */
  public static PhotoEvaluation of(
      Path folder, MovingObjectDetector detector, DoubleConsumer onProgress) {
    LabelledPhotos photos = LabelledPhotos.in(folder);
    List<Score> groups = new ArrayList<>();
    detector.runJob(() -> groups.addAll(photos.score(photos.detect(detector, onProgress))));
    return new PhotoEvaluation(List.copyOf(groups));
  }

  /** The score of each group. */
  public List<Score> groups() {
    return groups;
  }

  /** The mean of each figure over the groups that have it. */
  public Score mean() {
    return LabelledPhotos.mean(groups);
  }

  /** A table of the groups and their mean. */
  @Override
  public String toString() {
    return LabelledPhotos.table(groups);
  }
}
