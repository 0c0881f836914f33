package io.github.tlisd.spark;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.spark.internal.ClusterRun;
import io.github.tlisd.spark.internal.FrameRows;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The work of a {@code Survey}, with the same results, spread over a cluster: one task for each
 * window of frames. Executors read the photos through Hadoop's file systems. Immutable: each setter
 * returns a copy.
 */
public final class SparkSurvey {
  private final String input;
  private final Surveyor surveyor;
  private final @Nullable String masks;

  private SparkSurvey(String input, Surveyor surveyor, @Nullable String masks) {
    this.input = Objects.requireNonNull(input);
    this.surveyor = surveyor;
    this.masks = masks;
  }

  /** A survey of a folder tree, by path or URI, with the default detector and no masks. */
  public static SparkSurvey of(String input) {
    return new SparkSurvey(input, Surveyor.of(Contents.of(MovingObjectDetector.create())), null);
  }

  /** Sets the detector. Classes of your own in it must be on the executors' class path. */
  public SparkSurvey detector(MovingObjectDetector detector) {
    return new SparkSurvey(input, surveyor.with(Contents.of(detector)), masks);
  }

  /** Sets the longest side at which frames are worked on. The default is 512. */
  public SparkSurvey size(int size) {
    return new SparkSurvey(input, surveyor.withSize(size), masks);
  }

  /** Takes only every step-th frame of a video. */
  public SparkSurvey frameStep(int step) {
    return new SparkSurvey(input, surveyor.withFrameStep(step), masks);
  }

  /** As {@code Survey.flaggingUndecided}. */
  public SparkSurvey flaggingUndecided() {
    return new SparkSurvey(input, surveyor.with(Surveyor.Output.FLAGS), masks);
  }

  /** Also writes masks/ in that folder, as frames are judged. */
  public SparkSurvey masksIn(String folder) {
    return new SparkSurvey(input, surveyor, Objects.requireNonNull(folder));
  }

  /**
   * One row for each frame. Planning runs now; detection runs with every action on the dataset, so
   * cache it to use it twice. A damaged photo is a row with the status {@code failed}.
   *
   * @throws InvalidInputException if the input is no folder, or holds no photo or video
   */
  public Dataset<Row> run(SparkSession spark) {
    return FrameRows.of(spark, new ClusterRun(spark, surveyor).records(input, masks));
  }

  /** Runs once, and writes frames.parquet and detections.json in that folder, replacing both. */
  public void write(SparkSession spark, String out) {
    new ClusterRun(spark, surveyor).write(input, masks, out);
  }

  @Override
  public String toString() {
    return "SparkSurvey[%s, %s, size %s]"
        .formatted(input, surveyor.pipeline().method(), surveyor.size());
  }
}
