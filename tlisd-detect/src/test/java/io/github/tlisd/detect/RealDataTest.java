package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.Frames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards the accuracy reached on real data, which a clone does not have. */
class RealDataTest {
  /** Labelled empty from thumbnails, though enlarged they show a bird, a lizard and a bird. */
  private static final String OVERLOOKED =
      "(mixed/peru-1/IMG_00(2[89]|3[0456]|4[345])\\.JPG,[^,]*),no";

  private static Path data(String name) {
    Path path = Path.of(System.getProperty("tlisd.root"), "../shared/data", name).normalize();
    assumeTrue(Files.exists(path), "Skipped: the benchmark data is not in " + path);
    return path;
  }

  @ParameterizedTest
  @CsvSource({
    "steady/HallAndMonitor, 0.87",
    "light/TimeOfDay, 0.87",
    "light/LightSwitch, 0.79",
    "relit/pedestrians, 0.90",
    "trap/caribou12a, 0.80",
    "empty/dawn, 0.93"
  })
  void keepsItsAccuracy(String sequence, double least) {
    assertThat(
            Evaluation.of(data("sequences/" + sequence), MovingObjectDetector.create())
                .sequences()
                .get(0)
                .figure())
        .isGreaterThanOrEqualTo(least);
  }

  @ParameterizedTest
  @CsvSource({"clock, 3 4 3", "dark, 1 1", "rollover, 5", "two-cameras, 6 6"})
  void countsTheReportedEvents(String name, String sizes, @TempDir Path out) {
    assertThat(Survey.of(data("reported/event-" + name + "/input")).run(out).events())
        .extracting(event -> Integer.toString(event.frames().size()))
        .containsExactly(sizes.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"trap/caribou12b", "trap/caribou15a", "light/LightSwitch", "light/Lobby"})
  void reportsCoveredFramesAndNoLightSwitch(String sequence) throws IOException {
    Path covered = data("sequences/" + sequence).resolve("covered.txt");
    assertThat(
            MovingObjectDetector.create()
                .detect(Frames.read(covered.resolveSibling("input")))
                .stream()
                .filter(detection -> detection.status() == Status.WHOLE_VIEW_CHANGED)
                .map(detection -> detection.frame().name())
                .toList())
        .isEqualTo(Files.exists(covered) ? Files.readAllLines(covered) : List.of());
  }

  /** The shipped judge was fitted on these cameras, so this guards it and does not measure it. */
  @ParameterizedTest
  @CsvSource({
    "'bursts/SEQ(75104|75250|76359|80989|82108)/', 0.93, 0.8",
    "'forest/(NW1-15|WP2-07)/', 0.93, 0.5",
    "'mixed/peru-1/', 0.85, 0.65",
    "'ranch/CA01-b/IMG_00', 0.9, 0.85",
    "'trail/jura-1b/', 0.92, NaN",
    "'tunnel/tunnel-1/IMG_00[3-7]', 1, 0.7"
  })
  void keepsAnimalsAndDropsEmptyPhotos(
      String photos, double kept, double dropped, @TempDir Path folder) throws IOException {
    List<String> labels =
        Files.readAllLines(data("traps/labels.csv")).stream()
            .filter(line -> line.matches("(file,|" + photos + ").*"))
            .map(line -> line.replaceFirst(OVERLOOKED, "$1,yes"))
            .toList();
    for (String line : labels.subList(1, labels.size())) {
      String file = line.substring(0, line.indexOf(','));
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(data("traps").resolve(file), folder.resolve(file));
    }
    Files.write(folder.resolve("labels.csv"), labels);
    PhotoEvaluation.Score score =
        PhotoEvaluation.of(folder, MovingObjectDetector.create(), share -> {}).mean();

    assertThat(score.kept()).as("%s", score).isGreaterThanOrEqualTo(kept);
    assertThat(score.dropped() < dropped).as("%s", score).isFalse();
    assertThat(score.boxF() < 0.7).as("%s", score).isFalse();
  }

  /** The shipped judge was fitted on this camera, so this guards it and does not measure it. */
  @Test
  void findsFarCaribouWithSmallObjects() {
    List<Frame> frames = Frames.read(data("timelapse/arctic/site12-spring-a"));

    List<Detection> found = MovingObjectDetector.create().smallObjects().detect(frames);

    assertThat(found).filteredOn(own -> own.status() == Status.OBJECT).hasSizeGreaterThan(40);
    // All that is labelled there walks along the horizon.
    List<Box> boxes = found.stream().flatMap(own -> own.boxes().stream()).toList();
    assertThat(boxes)
        .filteredOn(box -> box.y() < 370 || box.y() > 430)
        .hasSizeLessThan(boxes.size() / 10);
  }

  @Test
  void aLearningModelGetsUsedToARoom() {
    List<Frame> frames = Frames.read(data("sequences/light/LightSwitch/input"));
    BackgroundModel model = MovingObjectDetector.create().fit(frames.subList(0, 40));
    List<Integer> flagged = new ArrayList<>();

    for (int j = 40; j < 80; j++) {
      if (model.detect(frames.get(j)).status() != Status.EMPTY) {
        flagged.add(j);
      }
      model = model.learn(frames.get(j));
    }

    assertThat(flagged)
        .containsAll(IntStream.rangeClosed(54, 64).boxed().toList())
        .hasSizeLessThanOrEqualTo(15);
  }

  @Test
  void aLiveModelKnowsAViewOfWater() {
    List<Frame> frames = Frames.read(data("sequences/hard/bottle/input"));
    BackgroundModel model = MovingObjectDetector.create().fit(frames.subList(0, 15));

    for (Frame frame : frames.subList(15, frames.size())) {
      assertThat(model.detect(frame).status()).as(frame.name()).isEqualTo(Status.OBJECT);
      model = model.learn(frame);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"live-headlights", "live-weather", "live-stuck"})
  void aLiveModelTellsLightAndWeatherFromAnAnimal(String name) throws IOException {
    Path folder = data("reported/" + name);
    BackgroundModel model = MovingObjectDetector.create().fit(Frames.read(folder.resolve("fit")));
    var statuses = new StringBuilder();

    for (Frame frame : Frames.read(folder.resolve("live"))) {
      Status status = model.detect(frame).status();
      statuses.append(status == Status.OBJECT ? 'A' : status == Status.EMPTY ? 'e' : '?');
      model = model.learn(frame);
    }

    assertThat(statuses)
        .matches(
            Files.readString(folder.resolve("truth.txt"))
                .strip()
                .replace('.', 'e')
                .replace('-', '.'));
  }

  @Test
  void findsADeerThatKeepsStillThroughItsBurst() {
    assertThat(MovingObjectDetector.create().detect(Frames.read(data("more-traps/heath/H4R0-02"))))
        .filteredOn(found -> found.frame().name().startsWith("IMG_0007"))
        .extracting(Detection::status)
        .containsExactly(Status.OBJECT);
  }

  @Test
  void sortsRealCards(@TempDir Path out) throws IOException {
    Map<String, FrameReport> frames =
        Survey.of(data("cards"))
            .run(out)
            .frames()
            .collect(Collectors.toMap(FrameReport::file, frame -> frame));
    List<String> labels = Files.readAllLines(data("cards/garden.csv"));
    assertThat(
            labels.stream()
                .filter(
                    line ->
                        line.endsWith(",yes")
                            && frames.get("garden/" + line.replace(",yes", "")).confidence() >= 0.2)
                .count())
        .isGreaterThanOrEqualTo(35);
    assertThat(
            labels.stream()
                .filter(
                    line ->
                        line.endsWith(",no")
                            && frames.get("garden/" + line.replace(",no", "")).status()
                                == Status.EMPTY)
                .count())
        .isGreaterThanOrEqualTo(11);
    assertThat(frames.values().stream().filter(frame -> frame.file().startsWith("river/")))
        .hasSize(10)
        .noneMatch(frame -> frame.status() == Status.EMPTY);
  }
}
