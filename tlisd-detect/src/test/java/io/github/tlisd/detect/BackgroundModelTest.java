package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.model.Judge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundModelTest {
  private static final Path STORED = Path.of("src/test/resources/background-v1.tlisd");

  @Test
  void aSavedModelJudgesFramesThatItNeverSaw(@TempDir Path folder) {
    List<DemoScene.Shot> shots = Scenes.shots(3, 48);
    BackgroundModel fitted = MovingObjectDetector.create().fit(Scenes.frames(shots.subList(0, 30)));
    fitted.save(folder.resolve("model"));
    BackgroundModel loaded = BackgroundModel.load(folder.resolve("model"));
    List<DemoScene.Shot> later =
        IntStream.range(30, 48)
            .mapToObj(j -> j < 42 ? shots.get(j) : Scenes.shifted(shots.get(j), 4, 2))
            .toList();
    List<Detection> detections = Scenes.frames(later).stream().map(loaded::detect).toList();
    assertThat(detections).extracting(Detection::status).isEqualTo(Scenes.trueStatuses(later));
    assertThat(Scenes.fMeasure(detections, later)).isGreaterThan(0.8);
    assertThat(Scenes.frames(later).stream().map(fitted::detect).toList().toString())
        .isEqualTo(detections.toString());
    assertThat(loaded.detect(Scenes.grey(shots.get(40).frame())).status())
        .isEqualTo(Status.UNDECIDED);
    assertThatThrownBy(() -> loaded.detect(Frame.of("small", 20, 20, new int[400])))
        .hasMessageContaining("200x150");
  }

  @Test
  void aLearningModelFollowsTheSceneAndIsSavedAsItIs(@TempDir Path folder) throws IOException {
    var scene = new DemoScene(96, 72, 1);
    IntFunction<Frame> withABox =
        index ->
            Scenes.edit(
                scene.shot(index, index % 4 == 0).frame(),
                (i, rgb) -> i % 96 < 16 && i / 96 > 52 ? 0xb0b0c8 : rgb);
    BackgroundModel fitted = MovingObjectDetector.create().fit(Scenes.frames(scene.shots(24)));
    fitted.save(folder.resolve("fitted"));

    BackgroundModel model = fitted;
    for (int index = 24; index < 44; index++) {
      model = model.learn(withABox.apply(index));
    }
    model.save(folder.resolve("learnt"));

    assertThat(fitted.detect(withABox.apply(45)).status()).isEqualTo(Status.OBJECT);
    assertThat(model.detect(withABox.apply(45)).status()).isEqualTo(Status.EMPTY);
    assertThat(model.detect(withABox.apply(44)).boxes()).hasSize(1);
    assertThat(Files.size(folder.resolve("learnt")))
        .isLessThan(2 * Files.size(folder.resolve("fitted")));
    assertThat(
            BackgroundModel.load(folder.resolve("learnt"))
                .learn(withABox.apply(47))
                .detect(withABox.apply(48)))
        .hasToString(model.learn(withABox.apply(47)).detect(withABox.apply(48)).toString());
  }

  @Test
  void anotherCamerasFrameIsUndecidedAndTeachesNothing() {
    BackgroundModel model = MovingObjectDetector.create().fit(Scenes.frames(Scenes.shots(1, 12)));
    Frame other = Scenes.shots(2, 1).get(0).frame();

    for (int times = 0; times < 6; times++) {
      model = model.learn(other);
    }

    assertThat(model.detect(other).status()).isEqualTo(Status.UNDECIDED);
    assertThat(model.detect(other).reason().orElseThrow()).contains("another view");
  }

  @Test
  void aModelJudgesAndLearnsWithItsDetectorsJudge() {
    List<Frame> frames = Scenes.frames(new DemoScene(96, 72, 1).shots(14));
    Function<Judge, Status> status =
        judge ->
            MovingObjectDetector.judgedBy(judge)
                .fit(frames.subList(0, 12))
                .learn(frames.get(12))
                .detect(frames.get(13))
                .status();

    assertThat(status.apply(Judge.shipped())).isEqualTo(Status.OBJECT);
    assertThat(status.apply(Scenes.blindJudge())).isEqualTo(Status.EMPTY);
  }

  @Test
  void aModelOfVersionOneLearnsToo(@TempDir Path folder) {
    var scene = new DemoScene(64, 48, 1);
    BackgroundModel model = BackgroundModel.load(STORED);
    for (int index = 40; index < 52; index++) {
      Frame frame = scene.shot(index, index % 2 == 0).frame();
      assertThat(model.detect(frame).status())
          .as("frame %d", index)
          .isEqualTo(index % 2 == 0 ? Status.OBJECT : Status.EMPTY);
      model.learn(frame).save(folder.resolve("model"));
      model = BackgroundModel.load(folder.resolve("model"));
    }
  }

  @Test
  void whatWasMeasuredForAnotherJudgeIsMeasuredAgain(@TempDir Path folder) {
    var scene = new DemoScene(96, 72, 1);
    List<Frame> frames = Scenes.frames(scene.shots(14));
    MovingObjectDetector.judgedBy(Scenes.blindJudge()).fit(frames).save(folder.resolve("blind"));

    Detection found =
        BackgroundModel.load(folder.resolve("blind")).detect(scene.shot(20, true).frame());

    assertThat(found)
        .hasToString(
            MovingObjectDetector.create()
                .fit(frames)
                .detect(scene.shot(20, true).frame())
                .toString());
  }

  /** The stored files must never be regenerated: they stand for the files that users hold. */
  @Test
  void storedFilesStillOpenAndSaveAgain(@TempDir Path folder) {
    var scene = new DemoScene(64, 48, 1);
    for (Path stored :
        List.of(
            STORED,
            STORED.resolveSibling("background-v2.tlisd"),
            STORED.resolveSibling("background-v3.tlisd"),
            STORED.resolveSibling("background-v4.tlisd"))) {
      BackgroundModel model = BackgroundModel.load(stored);
      model.save(folder.resolve("again"));
      BackgroundModel again = BackgroundModel.load(folder.resolve("again"));
      for (int index = 40; index < 46; index++) {
        Frame frame = scene.shot(index, index % 2 == 0).frame();
        assertThat(model.detect(frame).status())
            .as("%s, frame %d", stored, index)
            .isEqualTo(index % 2 == 0 ? Status.OBJECT : Status.EMPTY);
        assertThat(again.detect(frame).toString()).isEqualTo(model.detect(frame).toString());
      }
    }
  }

  @Property(seed = "1", tries = 300)
  void damagedBytesGiveAClearError(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    byte[] bytes = Files.readAllBytes(STORED);
    bytes[random.nextInt(random.nextBoolean() ? 64 : bytes.length)] ^=
        (byte) random.nextInt(1, 256);
    Path file =
        Files.write(
            Files.createTempFile("model", ".tlisd"),
            Arrays.copyOf(
                bytes, random.nextInt(4) > 0 ? bytes.length : random.nextInt(bytes.length)));
    try {
      assertThatThrownBy(() -> BackgroundModel.load(file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageMatching("Cannot read .*; .*");
    } finally {
      Files.delete(file);
    }
  }
}
