package io.github.tlisd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Regularizer;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.Survey;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.spark.internal.UnitTasks;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

class SparkSurveyTest {
  private static final AtomicInteger FAULTS = new AtomicInteger();
  private static final Set<Long> TASKS = ConcurrentHashMap.newKeySet();
  private static final Set<Integer> THREADS = ConcurrentHashMap.newKeySet();

  @TempDir static Path folder;
  private static Path input;
  private static SparkSession spark;

  /** A user's regularizer that equals l1, and fails the first attempt of every task. */
  private record Flaky() implements Regularizer {
    @Override
    public double value(Tensor x) {
      return new L1().value(x);
    }

    @Override
    public void prox(Tensor v, double step) {
      TASKS.add(TaskContext.get().taskAttemptId());
      THREADS.add(Parallel.threads());
      if (TaskContext.get().attemptNumber() == 0) {
        FAULTS.incrementAndGet();
        throw new IllegalStateException("injected");
      }
      new L1().prox(v, step);
    }
  }

  /** A file system that opens files on executors only, and times out once in every task. */
  public static final class Unreliable extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("unreliable:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int buffer) throws IOException {
      if (Objects.requireNonNull(TaskContext.get(), "the driver opened a photo").attemptNumber()
          == 0) {
        FAULTS.incrementAndGet();
        throw new IOException("injected time-out");
      }
      return super.open(path, buffer);
    }
  }

  /** A file system that times out a number of times in listing one folder. */
  public static final class SlowToList extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("slow:///");
    }

    @Override
    public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
      if (path.getName().equals("cam 1") && FAULTS.getAndDecrement() > 0) {
        throw new IOException("injected time-out");
      }
      return super.listStatus(path);
    }
  }

  /** As S3A, it throws where a rename's target exists. */
  public static final class ObjectStore extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      if (pathToFile(to).isFile()) {
        throw new org.apache.hadoop.fs.FileAlreadyExistsException(to.toString());
      }
      return super.rename(from, to);
    }
  }

  @BeforeAll
  static void start() throws IOException {
    input = GeneratedSurvey.write(folder.resolve("survey"));
    Survey.of(input).run(folder.resolve("single"));
    spark =
        SparkSession.builder()
            .master("local[2,3]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.executor.memoryOverhead", "3g")
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .config("spark.hadoop.fs.unreliable.impl", Unreliable.class.getName())
            .config("spark.hadoop.fs.slow.impl", SlowToList.class.getName())
            .config("spark.hadoop.fs.store.impl", ObjectStore.class.getName())
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void givesTheSingleMachineResultsAndARowForEveryFile() throws IOException {
    Path out = folder.resolve("plain");
    SparkSurvey.of(input.toString()).masksIn(out.toString()).write(spark, out.toString());
    GeneratedSurvey.assertSameResults(out, folder.resolve("single"));
    Dataset<Row> rows = spark.read().parquet(out.resolve("frames.parquet").toString());
    assertThat(rows.select("file").collectAsList())
        .hasSize(GeneratedSurvey.FILES)
        .doesNotHaveDuplicates();
    assertThat(rows.where("status = 'failed' and boxes is null").collectAsList())
        .singleElement()
        .matches(row -> row.getString(0).equals("south/broken.jpg"));
    assertThat(rows.where("get(boxes, 0).confidence >= 0.2").count()).isGreaterThan(120);
  }

  @Test
  void findsSmallObjectsAsOneMachineDoes() throws IOException {
    Path card = new DemoScene(400, 300, 1).write(10, folder.resolve("far"));
    File visited = card.resolve("in000004.jpg").toFile();
    BufferedImage photo = ImageIO.read(visited);
    photo.setRGB(200, 100, 2, 2, new int[4], 0, 2);
    ImageIO.write(photo, "jpeg", visited);
    MovingObjectDetector detector = MovingObjectDetector.create().smallObjects();
    Path out = folder.resolve("specks");
    Survey.of(card).detector(detector).run(folder.resolve("single specks"));

    SparkSurvey.of(card.toString()).detector(detector).write(spark, out.toString());

    assertThat(out.resolve("detections.json"))
        .hasSameTextualContentAs(folder.resolve("single specks/detections.json"));
    assertThat(
            spark
                .read()
                .parquet(out.resolve("frames.parquet").toString())
                .where("exists(boxes, box -> box.confidence >= 0.2 and box.width < 6)")
                .collectAsList())
        .anyMatch(row -> row.getString(0).equals("in000004.jpg"));
  }

  @Test
  void failedTasksChangeNothing() throws IOException {
    FAULTS.set(0);
    Path out = folder.resolve("flaky");
    MovingObjectDetector standard = MovingObjectDetector.create();
    SparkSurvey.of(input.toString())
        .detector(standard.decomposer(standard.decomposer().illumination(new Flaky())))
        .masksIn(out.toString())
        .write(spark, out.toString());
    assertThat(FAULTS).as("one for each of the five windows").hasValue(5);
    assertThat(TASKS).hasSize(10);
    assertThat(THREADS).containsExactly(1);
    GeneratedSurvey.assertSameResults(out, folder.resolve("single"));
    assertThat(spark.read().parquet(out.resolve("frames.parquet").toString()).count())
        .isEqualTo(GeneratedSurvey.FILES);
  }

  @Test
  void aPassingFaultOfTheFileSystemLosesNoPhoto() {
    FAULTS.set(0);
    List<Row> rows =
        SparkSurvey.of("unreliable://" + input.resolve("north"))
            .run(spark)
            .select("status")
            .collectAsList();
    assertThat(FAULTS).hasPositiveValue();
    assertThat(rows).hasSize(44).noneMatch(row -> row.getString(0).equals("failed"));
  }

  @Test
  void aFaultInListingIsTriedAgainOrFailsTheJob() {
    SparkSurvey survey = SparkSurvey.of("slow://" + input.resolve("north"));

    FAULTS.set(1);
    assertThat(survey.run(spark).select("status").collectAsList())
        .hasSize(44)
        .noneMatch(row -> row.getString(0).equals("failed"));

    FAULTS.set(Integer.MAX_VALUE);
    assertThatThrownBy(() -> survey.run(spark))
        .hasMessageMatching("Cannot list .*cam 1: injected.*");
  }

  @Test
  void aUnitsTaskDoesNotDependOnTheOrderInWhichAShuffleGivesThePlans() {
    var context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    List<Tuple2<Integer, byte[][]>> plans =
        new ArrayList<>(
            List.of(
                new Tuple2<>(0, new byte[][] {{0}, {1}}),
                new Tuple2<>(2, new byte[][] {{2}}),
                new Tuple2<>(3, new byte[][] {{3}})));

    for (int attempt = 0; attempt < 2; attempt++) {
      Collections.reverse(plans);
      assertThat(
              UnitTasks.deal(context.parallelizePairs(plans, 1), Map.of(0, 2, 2, 1, 3, 1))
                  .map(unit -> (int) unit._2()[0])
                  .glom()
                  .collect())
          .containsExactly(List.of(0), List.of(1), List.of(2), List.of(3));
    }
  }

  @Test
  void anObjectStoreTakesMasksAndASecondRun() throws IOException {
    Path out = folder.resolve("store");
    Survey.of(input.resolve("north")).run(folder.resolve("north"));

    for (int run = 0; run < 2; run++) {
      SparkSurvey.of(input.resolve("north").toString())
          .masksIn("store://" + out)
          .write(spark, "store://" + out);
    }

    GeneratedSurvey.assertSameResults(out, folder.resolve("north"));
  }

  @Test
  void aUsersPriorMapReachesTheExecutors() {
    MovingObjectDetector standard = MovingObjectDetector.create();
    SparkSurvey survey =
        SparkSurvey.of(input.resolve("north").toString())
            .detector(standard.priors(standard.priors().add(frame -> new float[3])));
    assertThatThrownBy(() -> survey.run(spark).count())
        .hasMessageContaining("Own prior map 1 gave 3 values");
  }

  @Test
  void theExampleInTheDocsRuns() throws IOException, ReflectiveOperationException {
    assertThat(DocExample.run(spark, input.resolve("north/cam 1"), folder)).isEqualTo(16L);
  }

  @Test
  void unusableInputIsRefusedOnTheDriver() {
    assertThatThrownBy(() -> SparkSurvey.of(folder.resolve("absent").toString()).run(spark))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("is not a folder");
    assertThatThrownBy(() -> SparkSurvey.of(input.toString()).write(spark, input.toString()))
        .hasMessageContaining("into the input");
  }

  @Test
  void givesTheSingleMachineResultsOnRealCards() throws IOException {
    Path cards = Path.of(System.getProperty("tlisd.root"), "../shared/data/cards").normalize();
    assumeTrue(Files.isDirectory(cards), "Skipped: the real cards are not in " + cards);
    Survey.of(cards).run(folder.resolve("cards-single"));
    String out = folder.resolve("cards").toString();
    SparkSurvey.of(cards.toString()).masksIn(out).write(spark, out);
    GeneratedSurvey.assertSameResults(Path.of(out), folder.resolve("cards-single"));
    assertThat(spark.read().parquet(out + "/frames.parquet").where("year(time) = 2017").count())
        .isEqualTo(51);
  }
}
