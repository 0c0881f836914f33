package io.github.tlisd.spark.internal;

import io.github.tlisd.io.internal.results.FrameRecord;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Frame records as a table. */
public final class FrameRows {
  private static final String COLUMNS =
      "file STRING, frame_number INT, time TIMESTAMP_NTZ, status STRING, failure STRING, confidence"
          + " DOUBLE, object_count INT, foreground_share DOUBLE, width INT, height INT, boxes"
          + " ARRAY<STRUCT<x: INT, y: INT, width: INT, height: INT, confidence: DOUBLE>>, seconds"
          + " DOUBLE";

  private FrameRows() {}

  public static Dataset<Row> of(SparkSession spark, JavaPairRDD<Integer, byte[]> records) {
    return spark.createDataFrame(
        records.values().map(bytes -> row(Packed.open(bytes, FrameRecord.class))),
        StructType.fromDDL(COLUMNS));
  }

  /** A frame that was not judged has nulls, so that no filter takes it for empty. */
  private static Row row(FrameRecord frame) {
    boolean judged = frame.reason() == null;
    Row[] boxes =
        frame.candidates().stream()
            .map(
                box ->
                    RowFactory.create(
                        box.x(), box.y(), box.width(), box.height(), box.confidence()))
            .toArray(Row[]::new);
    return RowFactory.create(
        frame.file(),
        frame.number() < 0 ? null : frame.number(),
        frame.taken(),
        frame.status().label(),
        frame.reason(),
        judged ? frame.confidence() : null,
        judged ? frame.boxes().size() : null,
        judged ? frame.foregroundShare() : null,
        frame.width(),
        frame.height(),
        judged ? boxes : null,
        frame.seconds().isEmpty() ? null : frame.place());
  }
}
