package io.github.tlisd.detect;

import static io.github.tlisd.detect.Scenes.retaken;
import static io.github.tlisd.detect.Scenes.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.io.Frames;
import java.awt.Rectangle;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real cameras do, on frames with known masks. */
class HardScenesTest {
  private static final MovingObjectDetector DETECTOR = MovingObjectDetector.create();
  private static final DemoScene SCENE = new DemoScene(Scenes.WIDTH, Scenes.HEIGHT, 1);
  private static final List<DemoScene.Shot> SHOTS = Scenes.shots(1, 24);

  private static String doubt(Detection detection) {
    assertThat(detection.status()).isEqualTo(Status.UNDECIDED);
    return detection.toString();
  }

  @Test
  void aFrameThatShowsNothingIsUndecidedAndSpoilsNoOther() {
    List<Frame> frames = Scenes.frames(SHOTS);
    frames.set(3, retaken(Scenes.edit(frames.get(3), (i, rgb) -> 0x030303), 1));
    frames.set(6, Scenes.edit(frames.get(6), (i, rgb) -> 0xffffff));
    frames.set(9, retaken(Scenes.edit(frames.get(9), (i, rgb) -> 0x787878), 2));
    List<Detection> detections = DETECTOR.detect(frames);

    assertThat(doubt(detections.get(3))).contains("black");
    assertThat(doubt(detections.get(6))).contains("blown out");
    assertThat(doubt(detections.get(9))).contains("no detail");
    assertThat(detections.subList(10, 24))
        .extracting(Detection::status)
        .isEqualTo(Scenes.trueStatuses(SHOTS.subList(10, 24)));
  }

  @Test
  void aBurstWithoutTimesProvesNothingUnlessItsAnimalIsSeenToMove() {
    List<Frame> still =
        IntStream.range(0, 30).mapToObj(j -> retaken(SHOTS.get(1).frame(), j)).toList();
    assertThat(DETECTOR.detect(still))
        .allSatisfy(found -> assertThat(doubt(found)).contains("still animal"));

    Frame clear = SCENE.shot(1, false).frame();
    List<Frame> passing =
        IntStream.range(0, 10)
            .mapToObj(
                j ->
                    retaken(
                        Scenes.edit(
                            clear,
                            (i, rgb) ->
                                j < 4
                                        && Math.hypot(
                                                i % Scenes.WIDTH - 40 - 40 * j,
                                                i / Scenes.WIDTH - 100)
                                            < 12
                                    ? 0x50321e
                                    : rgb),
                        j))
            .toList();
    assertThat(DETECTOR.detect(passing))
        .extracting(Detection::status)
        .endsWith(
            Status.OBJECT,
            Status.EMPTY,
            Status.EMPTY,
            Status.EMPTY,
            Status.EMPTY,
            Status.EMPTY,
            Status.EMPTY);
  }

  @Test
  void flashTintedInfraredAndDaylightAreJudgedApart() {
    List<Frame> frames = new ArrayList<>();
    for (DemoScene.Shot shot : SHOTS.subList(0, 8)) {
      frames.add(shot.frame());
      frames.add(
          Scenes.edit(
              shot.frame(),
              (i, rgb) -> tone(rgb, Math.pow((double) i / Scenes.WIDTH / Scenes.HEIGHT, 1.5), 4)));
      frames.add(
          Scenes.edit(
              shot.frame(),
              (i, rgb) ->
                  Pixels.pack(
                      0.45 * Pixels.luma(rgb), 0.38 * Pixels.luma(rgb), 0.5 * Pixels.luma(rgb))));
      frames.add(Scenes.grey(shot.frame()));
    }
    assertThat(Windows.of(frames.stream().map(Fingerprint::of).toList()))
        .hasSize(4)
        .allSatisfy(
            window -> assertThat(window).hasSize(8).allMatch(j -> j % 4 == window.get(0) % 4));
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 18})
  void someoneWhoStandsStillForMostFramesIsFound(int standing) {
    Frame clear = SCENE.shot(1, false).frame();
    List<DemoScene.Shot> shots =
        IntStream.range(0, 24)
            .mapToObj(
                j ->
                    j < standing
                        ? new DemoScene.Shot(retaken(SHOTS.get(1).frame(), j), SHOTS.get(1).truth())
                        : new DemoScene.Shot(retaken(clear, j), SHOTS.get(0).truth()))
            .toList();
    List<Detection> detections = DETECTOR.detect(Scenes.frames(shots));

    assertThat(detections)
        .extracting(found -> found.status() == Status.OBJECT)
        .isEqualTo(shots.stream().map(shot -> !shot.truth().isEmpty()).toList());
    assertThat(Scenes.fMeasure(detections, shots)).isGreaterThan(0.75);
  }

  @Test
  void aShakenOrFoggyFrameGetsNoFullMask() {
    List<Frame> frames = Scenes.frames(SHOTS);
    int[] sharp = frames.get(3).rgb();
    frames.set(
        3,
        Scenes.edit(
            frames.get(3),
            (i, rgb) ->
                IntStream.of(0, 8, 16)
                    .map(
                        shift ->
                            IntStream.range(0, 15)
                                        .map(
                                            k ->
                                                sharp[
                                                            Math.min(
                                                                sharp.length - 1,
                                                                i + k + k / 3 * Scenes.WIDTH)]
                                                        >> shift
                                                    & 255)
                                        .sum()
                                    / 15
                                << shift)
                    .sum()));
    frames.set(6, Scenes.edit(frames.get(6), (i, rgb) -> tone(rgb, 0.15, 150)));
    List<Detection> detections = DETECTOR.detect(frames);

    assertThat(List.of(detections.get(3), detections.get(6)))
        .allMatch(found -> found.mask().area() < Scenes.WIDTH * Scenes.HEIGHT / 10);
  }

  @Test
  void theRaggedMaskOfACloseAnimalIsNotCutUpAsACrowdIs() {
    var body = new Area(new Ellipse2D.Float(10, 40, 70, 90));
    body.add(new Area(new Ellipse2D.Float(76, 50, 60, 70)));
    body.add(new Area(new Rectangle(160, 30, 14, 14)));
    body.add(new Area(new Rectangle(160, 120, 14, 14)));
    float[] confidences = new float[Scenes.WIDTH * Scenes.HEIGHT];
    for (int i = 0; i < confidences.length; i++) {
      confidences[i] = body.contains(i % Scenes.WIDTH, Math.floorDiv(i, Scenes.WIDTH)) ? 1 : 0;
    }
    MaskRule rule = (maps, split, sensitivity) -> Collections.nCopies(6, confidences);
    assertThat(DETECTOR.maskRule(rule).detect(Scenes.frames(SHOTS.subList(0, 6))).get(0).boxes())
        .hasSize(3);
  }

  @Test
  void aBodyAndWhatItCarriesGetOneBoxAndTwoBodiesTwo() {
    Mask parts =
        Mask.empty(Scenes.WIDTH, Scenes.HEIGHT)
            .withRectangle(30, 40, 24, 70)
            .withRectangle(60, 30, 2, 30)
            .withRectangle(60, 68, 2, 40)
            .withRectangle(120, 40, 24, 70);
    MaskRule rule =
        (maps, split, sensitivity) ->
            Collections.nCopies(maps.frames().size(), BitMask.of(parts).toPlane().values());

    assertThat(DETECTOR.maskRule(rule).detect(Scenes.frames(SHOTS.subList(0, 6))).get(0).boxes())
        .containsExactlyInAnyOrder(new Box(30, 30, 32, 80, 1), new Box(120, 40, 24, 70, 1));
  }

  @Test
  void aLargerSizeLosesNoAnimal() {
    List<DemoScene.Shot> shots = new DemoScene(800, 600, 2).shots(9);
    for (int size : new int[] {Frames.DEFAULT_SIZE, 800}) {
      assertThat(
              DETECTOR.detect(
                  shots.stream().map(shot -> Frame.of("", shot.frame().toImage(), size)).toList()))
          .extracting(Detection::status)
          .as("size %d", size)
          .isEqualTo(Scenes.trueStatuses(shots));
    }
  }
}
