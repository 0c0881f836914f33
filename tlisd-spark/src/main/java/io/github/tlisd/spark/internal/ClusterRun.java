package io.github.tlisd.spark.internal;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.Planner;
import io.github.tlisd.detect.internal.survey.Probe;
import io.github.tlisd.detect.internal.survey.Streams;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.detect.internal.survey.WorkUnit;
import io.github.tlisd.io.internal.results.DetectionsJson;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The steps of {@link Surveyor} as Spark stages. The driver sees file names and results only. Every
 * stage is a pure function of its input, so a retried task changes nothing.
 */
public final class ClusterRun {
  /** Beyond this, a task takes several batches or windows, to spare the scheduler. */
  private static final int MOST_TASKS = 50_000;

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Surveyor surveyor;
  private final SerializableConfiguration hadoop;

  public ClusterRun(SparkSession spark, Surveyor surveyor) {
    this.spark = spark;
    this.surveyor = surveyor;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    hadoop = new SerializableConfiguration(context.hadoopConfiguration());
  }

  /** Packed {@link FrameRecord}s, keyed by the place of their folder in the output. */
  public JavaPairRDD<Integer, byte[]> records(String inputFolder, @Nullable String masksFolder) {
    // Tasks must capture these locals, not this object.
    Surveyor steps = surveyor;
    Packed.of(steps);
    var input = new HadoopStorage(inputFolder, hadoop);
    HadoopStorage masks = masksFolder == null ? null : output(masksFolder, input);
    var share = TaskShare.of(context.getConf());
    List<Planner.Folder> folders = Planner.folders(input);
    List<Tuple2<Integer, byte[]>> batches = new ArrayList<>();
    for (int i = 0; i < folders.size(); i++) {
      Planner.Folder folder = folders.get(i);
      for (List<String> files :
          folder.failure() == null ? Surveyor.batches(folder) : List.of(List.<String>of())) {
        batches.add(
            new Tuple2<>(i, Packed.of(new Planner.Folder(folder.name(), files, folder.failure()))));
      }
    }
    JavaPairRDD<Integer, byte[]> units =
        context
            .parallelizePairs(batches, tasks(batches.size()))
            .flatMapValues(
                bytes -> {
                  Planner.Folder batch = Packed.open(bytes, Planner.Folder.class);
                  List<Probe> probes =
                      share.run(
                          0, () -> steps.probe(input, batch.files(), Surveyor.Decoded.none()));
                  return Stream.concat(Planner.unlisted(batch).stream(), probes.stream())
                      .map(Packed::of)
                      .iterator();
                })
            .groupByKey(tasks(folders.size()))
            .flatMapValues(
                probes ->
                    share.run(0, () -> steps.plan(Packed.openAll(probes, Probe.class))).stream()
                        .map(Packed::of)
                        .iterator());
    long count = units.count();
    Require.that(
        count > 0,
        "%s holds no photo or video; JPEG, PNG, TIFF, BMP, WebP, MP4, MOV and AVI are read",
        inputFolder);
    return JavaPairRDD.fromJavaRDD(
            units
                .zipWithIndex()
                .mapToPair(Tuple2::swap)
                .partitionBy(new HashPartitioner(tasks(count)))
                .values())
        .flatMapValues(
            bytes -> {
              WorkUnit unit = Packed.open(bytes, WorkUnit.class);
              Surveyor.Sink sink = masks == null ? (file, content) -> {} : masks::write;
              return share
                  .run(
                      steps.offHeapBytes(unit),
                      () -> steps.run(unit, input, Surveyor.Decoded.none(), sink))
                  .stream()
                  .map(result -> Packed.of(result.record()))
                  .iterator();
            });
  }

  public void write(String inputFolder, @Nullable String masksFolder, String outFolder) {
    HadoopStorage out = output(outFolder, new HadoopStorage(inputFolder, hadoop));
    JavaPairRDD<Integer, byte[]> records =
        records(inputFolder, masksFolder).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      int files = Math.max(1, (int) (records.count() / 1_000_000));
      FrameRows.of(spark, records)
          .repartition(files)
          .write()
          .mode(SaveMode.Overwrite)
          .parquet(out.uri("frames.parquet"));
      JavaRDD<byte[]> ordered =
          records
              .groupByKey(Math.min(200, records.getNumPartitions()))
              .sortByKey()
              .values()
              .flatMap(
                  folder ->
                      Planner.inOrder(Packed.openAll(folder, FrameRecord.class)).stream()
                          .map(Packed::of)
                          .iterator());
      Iterator<FrameRecord> streamed =
          Streams.of(ordered.toLocalIterator())
              .map(bytes -> Packed.open(bytes, FrameRecord.class))
              .iterator();
      out.write(
          "detections.json",
          file -> DetectionsJson.write(streamed, surveyor.detector().name(), file));
    } finally {
      records.unpersist();
    }
  }

  private HadoopStorage output(String folder, HadoopStorage input) {
    var out = new HadoopStorage(folder, hadoop);
    Require.that(input.isFolder(), "%s is not a folder; name a folder of photos", input.uri(""));
    boolean overwritten =
        out.uri("").equals(input.uri(""))
            || Stream.of("masks", "frames.parquet")
                .anyMatch(name -> (input.uri("") + "/").startsWith(out.uri(name) + "/"));
    Require.that(
        !overwritten,
        "The results would be written into the input %s; name another output folder",
        input.uri(""));
    // The mark keeps a later survey from taking the masks for photos.
    out.write(Journal.FOLDER + "/spark", new byte[0]);
    return out;
  }

  private static int tasks(long pieces) {
    return (int) Math.max(1, Math.min(MOST_TASKS, pieces));
  }
}
