package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.FrameL21;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.PriorMap;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingObjectDetectorTest {
  private static final MovingObjectDetector DETECTOR = MovingObjectDetector.create();
  private static final List<DemoScene.Shot> SHOTS = Scenes.shots(1, 24);

  private static List<Detection> detectEdited(BiFunction<Integer, Frame, Frame> edit) {
    return DETECTOR.detect(
        IntStream.range(0, SHOTS.size())
            .mapToObj(j -> edit.apply(j, SHOTS.get(j).frame()))
            .toList());
  }

  private static void assertFindsTheAnimals(
      List<Detection> detections, List<DemoScene.Shot> shots) {
    assertThat(detections).extracting(Detection::status).isEqualTo(Scenes.trueStatuses(shots));
    assertThat(Scenes.fMeasure(detections, shots)).isGreaterThan(0.8);
  }

  @Test
  void findsAnimalsAndNotShadows() {
    List<Detection> detections = DETECTOR.detect(Scenes.frames(SHOTS));
    assertFindsTheAnimals(detections, SHOTS);
    assertThat(detections.get(1).boxes())
        .singleElement()
        .satisfies(
            box -> {
              assertThat(box.confidence()).isBetween(0.5, 1.0);
              assertThat(
                      SHOTS
                          .get(1)
                          .truth()
                          .get(box.x() + box.width() / 2, box.y() + box.height() / 2))
                  .isTrue();
            });
    assertThat(DETECTOR.threads(1).detect(Scenes.frames(SHOTS)).toString())
        .isEqualTo(detections.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "pcp", "trpca"})
  void thePublishedMethodsFindAPlainObjectInSteadyLight(String method) {
    Frame scene = new DemoScene(64, 48, 1).shot(0, false).frame();
    List<Frame> frames =
        IntStream.range(0, 20)
            .mapToObj(
                j ->
                    Scenes.edit(
                        scene,
                        (i, rgb) ->
                            j % 2 == 1 && Math.abs(i % 64 - 3 * j - 4) < 4 && i / 64 / 8 == 3
                                ? 0xfff0f8
                                : rgb))
            .toList();
    List<Detection> detections = MovingObjectDetector.method(method).detect(frames);
    assertThat(detections.get(9).mask().get(31, 28)).isTrue();
    assertThat(detections.get(9).mask().area()).isBetween(30, 70);
    assertThat(detections.get(8).status()).isEqualTo(Status.EMPTY);
  }

  @Test
  void theOtherRegularizersWorkToo() {
    assertFindsTheAnimals(DETECTOR.tuning(Tuning.kSupport()).detect(Scenes.frames(SHOTS)), SHOTS);
    assertFindsTheAnimals(
        DETECTOR.tuning(Tuning.structuredSparsity()).detect(Scenes.frames(SHOTS)), SHOTS);
  }

  @Test
  void dayAndNightAreKeptApart() {
    List<DemoScene.Shot> shots = Scenes.shots(2, 48);
    List<Frame> frames =
        IntStream.range(0, 48)
            .mapToObj(
                j -> j / 6 % 2 == 0 ? shots.get(j).frame() : Scenes.grey(shots.get(j).frame()))
            .toList();
    List<Detection> mixed = DETECTOR.detect(frames);
    List<Integer> night = IntStream.range(0, 48).filter(j -> j / 6 % 2 == 1).boxed().toList();
    List<Detection> alone = DETECTOR.detect(night.stream().map(frames::get).toList());
    assertThat(night.stream().map(mixed::get).toList().toString()).isEqualTo(alone.toString());
    assertThat(Scenes.fMeasure(alone, night.stream().map(shots::get).toList())).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"true, 0xffffff", "false, 0xffffff", "true, 0", "false, 0"})
  void brightAndDarkDigitsAreIgnoredWithOrWithoutABar(boolean bar, int colour) {
    assertFindsTheAnimals(
        detectEdited(
            (j, frame) ->
                Scenes.edit(
                    frame,
                    (i, rgb) -> {
                      int x = i % Scenes.WIDTH - 10;
                      int y = i / Scenes.WIDTH - (Scenes.HEIGHT - 11);
                      int digit = x / 7;
                      boolean inGlyph =
                          x >= 0
                              && digit < 14
                              && x % 7 < 5
                              && y >= 0
                              && y < 9
                              && (x % 7 % 4 == 0 || y % 4 == 0);
                      boolean ink =
                          inGlyph
                              && new SplittableRandom(
                                          (digit < 8 ? 0 : j) * 1000L
                                              + digit * 30
                                              + y / 4 * 3
                                              + (x % 7 + 3) / 4)
                                      .nextInt(3)
                                  > 0;
                      return ink ? colour : bar && y >= -2 ? 0xffffff - colour : rgb;
                    })),
        SHOTS);
  }

  @Test
  void aUsersRegularizerOrPriorMapChangesTheResult() {
    List<Frame> frames = Scenes.frames(SHOTS);
    String usual = DETECTOR.detect(frames).toString();
    assertThat(
            DETECTOR
                .decomposer(DETECTOR.decomposer().foreground(new FrameL21()))
                .detect(frames)
                .toString())
        .isNotEqualTo(usual);

    // Something that only the user's map shows, as a thermal channel might.
    String name = frames.get(6).name();
    PriorMap warmth =
        frame -> {
          var random = new Random(frame.name().hashCode());
          float[] values = new float[Scenes.WIDTH * Scenes.HEIGHT];
          for (int i = 0; i < values.length; i++) {
            boolean warm =
                frame.name().equals(name)
                    && Math.hypot(i % Scenes.WIDTH - 60, i / Scenes.WIDTH - 100) < 14;
            values[i] = (float) random.nextGaussian() + (warm ? 60 : 0);
          }
          return values;
        };
    Detection found = DETECTOR.priors(DETECTOR.priors().add(warmth)).detect(frames).get(6);
    assertThat(found.mask().get(60, 100)).isTrue();
  }

  @Test
  void aRegionCanBeIgnored() {
    List<Detection> detections =
        DETECTOR.ignoring(Mask.empty(2, 1).withRectangle(0, 0, 1, 1)).detect(Scenes.frames(SHOTS));
    assertThat(detections.stream().flatMap(detection -> detection.boxes().stream()))
        .isNotEmpty()
        .allMatch(box -> box.x() >= Scenes.WIDTH / 2);
  }

  @Test
  void aCoveredLensIsReportedAndALightSwitchIsNot() {
    List<Detection> detections =
        detectEdited(
            (j, frame) ->
                Scenes.edit(
                    frame,
                    (i, rgb) ->
                        j == 9 && i % Scenes.WIDTH > 50
                            ? Pixels.pack(90 + i % Scenes.WIDTH / 8.0, 80, 70)
                            : j >= 12 && j < 18
                                ? Pixels.pack(
                                    Pixels.red(rgb) * 0.25,
                                    Pixels.green(rgb) * 0.22,
                                    Pixels.blue(rgb) * 0.3)
                                : rgb));
    assertThat(
            detections.stream()
                .filter(detection -> detection.status() == Status.WHOLE_VIEW_CHANGED))
        .containsExactly(detections.get(9));
    assertThat(detections.get(9).confidence()).isGreaterThan(0.5);
    assertThat(detections.get(12).status()).isEqualTo(Status.EMPTY);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 21})
  void aKnockedCameraIsRealigned(int from) {
    List<DemoScene.Shot> shots =
        IntStream.range(0, 24)
            .mapToObj(j -> j < from ? SHOTS.get(j) : Scenes.shifted(SHOTS.get(j), 5, 3))
            .toList();
    assertFindsTheAnimals(DETECTOR.detect(Scenes.frames(shots)), shots);
  }

  @Test
  void aMovedCameraStartsANewGroup() {
    List<DemoScene.Shot> after =
        Scenes.shots(5, 15).stream().map(shot -> Scenes.shifted(shot, 0, 25)).toList();
    List<Detection> both =
        DETECTOR.detect(Scenes.frames(Stream.concat(SHOTS.stream(), after.stream()).toList()));
    assertThat(both.subList(24, 39).toString())
        .isEqualTo(DETECTOR.detect(Scenes.frames(after)).toString());
  }

  @Test
  void tooFewFramesAreNeverCalledEmpty() {
    assertThat(DETECTOR.detect(Scenes.frames(SHOTS.subList(0, 2))))
        .extracting(Detection::status)
        .containsOnly(Status.UNDECIDED);
    assertThat(DETECTOR.detect(Scenes.frames(SHOTS.subList(0, 5))))
        .extracting(Detection::status)
        .contains(Status.OBJECT)
        .doesNotContain(Status.EMPTY);
    List<Frame> stillAnimal =
        IntStream.range(0, 10)
            .mapToObj(j -> SHOTS.get(1).frame().withTime(LocalDateTime.of(2024, 1, 1, 0, 0, j)))
            .toList();
    assertThat(DETECTOR.detect(stillAnimal))
        .extracting(Detection::status)
        .containsOnly(Status.UNDECIDED);
    assertThat(DETECTOR.detect(Collections.nCopies(30, Frame.of("black", 32, 32, new int[1024]))))
        .extracting(Detection::status)
        .containsOnly(Status.UNDECIDED);
  }

  @Property(seed = "1", tries = 60)
  void framesOfAnySmallSizeGetAVerdict(
      @ForAll @IntRange(min = 1, max = 60) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll long seed) {
    var random = new Random(seed);
    int colours = new int[] {0, 0x0f0f0f, 0xffffff}[random.nextInt(3)];
    List<Frame> frames =
        Stream.generate(
                () ->
                    Frame.of(
                        "f",
                        width,
                        height,
                        random.ints((long) width * height).map(rgb -> rgb & colours).toArray()))
            .limit(1 + random.nextInt(8))
            .toList();
    assertThat(DETECTOR.detect(frames))
        .hasSameSizeAs(frames)
        .allSatisfy(
            detection -> {
              assertThat(detection.confidence()).isBetween(0.0, 1.0);
              assertThat(detection.panel().getWidth()).isEqualTo(4 * width);
            });
  }

  @Test
  void sensitivityTradesMissesForFalseAlarms() {
    List<Frame> frames = Scenes.frames(SHOTS);
    // Ever plainer patches, in the frames that have no animal.
    IntStream.range(0, 8)
        .forEach(
            k ->
                frames.set(
                    3 * k,
                    Scenes.edit(
                        frames.get(3 * k),
                        (i, rgb) ->
                            Math.hypot(
                                        i % Scenes.WIDTH - 30 - 20 * k,
                                        Math.floorDiv(i, Scenes.WIDTH) - 120)
                                    < 8
                                ? Pixels.pack(
                                    Pixels.red(rgb) + 3 * k,
                                    Pixels.green(rgb),
                                    Pixels.blue(rgb) + 2 * k)
                                : rgb)));
    List<Long> found =
        Stream.of(0.03, 1.0, 4.0)
            .map(
                value ->
                    DETECTOR.sensitivity(value).detect(frames).stream()
                        .filter(detection -> detection.status() == Status.OBJECT)
                        .count())
            .toList();
    assertThat(found).isSorted().doesNotHaveDuplicates();
    assertThatThrownBy(() -> DETECTOR.sensitivity(0)).hasMessageContaining("sensitivity");
  }

  @Test
  void resultsComeBackInThePhotosOwnPixelsUnderAnyMaskRule() {
    MaskRule square =
        (maps, parts, sensitivity) -> {
          var plane = new Plane(maps.width(), maps.height());
          IntStream.range(50, 60)
              .forEach(
                  y ->
                      Arrays.fill(
                          plane.values(), y * maps.width() + 20, y * maps.width() + 40, 0.75f));
          return Collections.nCopies(maps.frames().size(), plane.values());
        };
    Detection detection =
        DETECTOR
            .maskRule(square)
            .detect(
                Scenes.frames(SHOTS).stream().map(frame -> frame.withPhotoSize(800, 600)).toList())
            .get(0);
    assertThat(detection.boxes()).containsExactly(new Box(80, 200, 80, 40, 0.75));
    assertThat(detection.mask().width()).isEqualTo(800);
    assertThat(detection.mask().area()).isCloseTo(3200, within(16));
  }
}
