package io.github.tlisd.spark.internal;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.FrameSource;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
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
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * The steps of {@link Surveyor} as Spark stages. The driver sees file names and results only. Every
 * stage is a pure function of its input, so a retried task changes nothing.
 */
public final class ClusterRun {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterRun.class);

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

  /** Packed {@link FrameRecord}s, keyed by the place of their neighbourhood in the output. */
  public JavaPairRDD<Integer, byte[]> records(String inputFolder, @Nullable String masksFolder) {
    // Tasks must capture these locals, not this object.
    Surveyor steps = surveyor;
    Packed.of(steps);
    var input = new HadoopStorage(inputFolder, hadoop);
    HadoopStorage masks = masksFolder == null ? null : output(masksFolder, input);
    var share = TaskShare.of(context.getConf());
    JavaPairRDD<Integer, byte[][]> plans = plan(input, share);
    Map<Integer, Integer> counts = plans.mapValues(units -> units.length).collectAsMap();
    Require.that(
        counts.values().stream().anyMatch(count -> count > 0),
        Surveyor.NOTHING_TO_READ,
        inputFolder);
    return UnitTasks.deal(plans, counts)
        .flatMapValues(
            bytes -> {
              WorkUnit unit = Packed.open(bytes, WorkUnit.class);
              Surveyor.Sink sink =
                  masks == null
                      ? (item, file, content) -> {}
                      : (item, file, content) -> masks.write(file, content);
              return share
                  .run(
                      steps.offHeapBytes(unit),
                      () -> {
                        // Before any task's decoder loads a library; see Backend.prepare.
                        Backend.start();
                        try (var source = FrameSource.of(input, steps.size())) {
                          return steps.run(unit, source, sink, ProgressMonitor.none());
                        }
                      })
                  .stream()
                  .map(result -> Packed.of(result.record()))
                  .iterator();
            });
  }

  /** Packed {@link WorkUnit}s, keyed by the place of their neighbourhood. */
  private JavaPairRDD<Integer, byte[][]> plan(HadoopStorage input, TaskShare share) {
    Surveyor steps = surveyor;
    List<Listed> folders = Folder.under(input, Listed::of);
    List<List<Listed>> neighbourhoods = Neighbourhoods.of(folders, Listed::name, Listed::files);
    List<Tuple2<Integer, byte[]>> batches = new ArrayList<>();
    for (int i = 0; i < neighbourhoods.size(); i++) {
      for (Listed folder : neighbourhoods.get(i)) {
        for (byte[] batch : folder.batches()) {
          batches.add(new Tuple2<>(i, batch));
        }
      }
    }
    JavaPairRDD<Integer, Iterable<byte[]>> probes =
        context
            .parallelizePairs(batches, UnitTasks.forPieces(batches.size()))
            .flatMapValues(
                batch ->
                    share
                        .run(
                            0,
                            () ->
                                FrameSource.of(input, steps.size())
                                    .probe(Listed.open(batch), ProgressMonitor.none()))
                        .stream()
                        .map(Packed::of)
                        .iterator())
            .groupByKey(UnitTasks.forPieces(neighbourhoods.size()));
    long others =
        probes
            .values()
            .map(near -> Packed.openAll(near, Probe.class).stream().filter(Probe::isOther).count())
            .fold(0L, Long::sum);
    LOG.info(
        "Passed over {} files that are no picture, video or archive",
        others + folders.stream().mapToLong(Listed::litter).sum());
    return probes.mapValues(
        near ->
            share.run(0, () -> steps.plan(Packed.openAll(near, Probe.class))).stream()
                .map(Packed::of)
                .toArray(byte[][]::new));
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
                  near ->
                      Planner.inOrder(Packed.openAll(near, FrameRecord.class)).stream()
                          .map(Packed::of)
                          .iterator());
      Iterator<FrameRecord> streamed =
          Streams.of(ordered.toLocalIterator())
              .map(bytes -> Packed.open(bytes, FrameRecord.class))
              .iterator();
      out.write(
          "detections.json",
          file ->
              DetectionsJson.write(
                  streamed,
                  surveyor.pipeline().method(),
                  surveyor.outputs().contains(Surveyor.Output.FLAGS),
                  file));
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
}
