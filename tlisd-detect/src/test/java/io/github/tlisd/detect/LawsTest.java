package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.detect.internal.judge.Boxes;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The four laws of docs/method.md, for the batch detector and the live model. */
@PropertyDefaults(tries = 4, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LawsTest {
  private static final MovingObjectDetector DETECTOR = MovingObjectDetector.create();
  private static final LocalDateTime DAWN = LocalDateTime.of(2024, 5, 1, 6, 0);
  private static final int[] COATS = {0x3c2c24, 0xd8d4cc, 0x9a4a28, 0x283c8c};

  private static List<Frame> bare(int width, int height, long seed) {
    var scene = new DemoScene(width, height, seed);
    return IntStream.range(0, 9).mapToObj(j -> scene.shot(j, false).frame()).toList();
  }

  private static Frame painted(Frame frame, Shape shape, int coat) {
    return Scenes.edit(
        frame, (i, rgb) -> shape.contains(i % frame.width(), i / frame.width()) ? coat : rgb);
  }

  /** What both detectors make of a frame that follows some without an object. */
  private static List<Detection> both(List<Frame> bare, Frame frame) {
    List<Frame> all = new ArrayList<>(bare.subList(1, bare.size()));
    Detection live = DETECTOR.fit(all).detect(frame);
    all.add(all.size() / 2, frame);
    return List.of(DETECTOR.detect(all).get(all.indexOf(frame)), live);
  }

  private static double shareFound(Shape shape, Detection found) {
    Mask mask = found.mask();
    return IntStream.range(0, mask.width() * mask.height())
        .filter(i -> shape.contains(i % mask.width(), i / mask.width()))
        .map(i -> mask.get(i % mask.width(), i / mask.width()) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Property(seed = "1")
  void anAnimalThatKeepsStillForTenShotsIsFoundInEach(@ForAll long seed, @ForAll boolean timed) {
    List<DemoScene.Shot> shots = Scenes.shots(seed, 7);
    List<Frame> frames = new ArrayList<>();
    for (int j = 0; j < shots.size(); j++) {
      for (int shot = 0; shot < (j == 4 ? 10 : 1); shot++) {
        frames.add(
            Scenes.retaken(shots.get(j).frame(), shot)
                .withTime(timed ? DAWN.plusHours(j).plusSeconds(shot) : null));
      }
    }

    List<Detection> burst = DETECTOR.detect(frames).subList(4, 14);

    assertThat(burst).extracting(Detection::status).containsOnly(Status.OBJECT);
    assertThat(Scenes.fMeasure(burst, Collections.nCopies(10, shots.get(4)))).isGreaterThan(0.7);
  }

  @Property(seed = "2", tries = 2)
  void aLearningModelFindsItInEachToo(@ForAll long seed) {
    List<Frame> frames = Scenes.frames(Scenes.shots(seed, 11));
    BackgroundModel model = DETECTOR.fit(frames.subList(0, 10));
    for (int shot = 0; shot < 10; shot++) {
      Frame frame = Scenes.retaken(frames.get(10), shot);
      assertThat(model.detect(frame).status()).as("shot %d", shot).isEqualTo(Status.OBJECT);
      model = model.learn(frame);
    }
  }

  @Property(seed = "3", tries = 2)
  void copiesChangeNothingWhereverTheyLie(@ForAll long seed) {
    List<Frame> frames = Scenes.frames(Scenes.shots(seed, 8));
    List<Detection> alone = DETECTOR.detect(frames);

    List<Detection> twice =
        DETECTOR.detect(Stream.concat(frames.stream(), frames.stream()).toList());

    assertThat(alone).extracting(Detection::status).contains(Status.OBJECT, Status.EMPTY);
    assertThat(List.of(twice.subList(0, 8), twice.subList(8, 16)))
        .allSatisfy(half -> assertThat(half).hasToString(alone.toString()));
  }

  @Property(seed = "4", tries = 2)
  void whatCrossesTheOnlyBurstProvesNothingOfWhatKeepsStill(@ForAll long seed) {
    Frame still = Scenes.shots(seed, 2).get(1).frame();
    List<Frame> burst =
        IntStream.range(0, 10)
            .mapToObj(
                j ->
                    Scenes.retaken(
                            painted(still, new Ellipse2D.Float(60 * j, 52, 24, 16), COATS[1]), j)
                        .withTime(DAWN.plusSeconds(j)))
            .toList();

    assertThat(DETECTOR.detect(burst))
        .extracting(Detection::status)
        .contains(Status.OBJECT, Status.UNDECIDED)
        .doesNotContain(Status.EMPTY);
  }

  @Property(seed = "5", tries = 3)
  void eachOfFortyGetsABoxOfItsOwn(@ForAll long seed) {
    var random = new Random(seed);
    List<Frame> bare = bare(320, 240, seed);
    Frame frame = bare.get(0);
    List<Shape> crowd = new ArrayList<>();
    for (int k = 0; k < 40; k++) {
      crowd.add(
          new Ellipse2D.Float(
              4 + k % 8 * 39, 88 + k / 8 * 30, 14 + random.nextInt(18), 13 + random.nextInt(10)));
      frame = painted(frame, crowd.get(k), COATS[random.nextInt(COATS.length)]);
    }

    for (Detection found : both(bare, frame)) {
      assertThat(crowd.stream().map(Shape::getBounds))
          .allMatch(
              own ->
                  found.boxes().stream()
                      .anyMatch(box -> PhotoScores.overlap(Boxes.rectangle(box), own) > 0.4));
    }
  }

  @Property(seed = "6", tries = 6)
  void aPlainObjectIsFoundWholeAtAnySizeAndPlace(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    List<Frame> bare = bare(512, 384, seed);
    // From 20 pixels across to an ellipse of nearly half the view.
    double across = 20 * Math.pow(20, random.nextDouble());
    double down = Math.max(20, 0.75 * across);
    double left = random.nextBoolean() ? -across / 8 : random.nextDouble(512 - across);
    var body =
        new Ellipse2D.Double(
            left, random.nextDouble(Math.min(130, 383 - down), 384 - down), across, down);

    for (Detection found :
        both(bare, painted(bare.get(0), body, COATS[random.nextInt(COATS.length)]))) {
      assertThat(shareFound(body, found)).as("%s", body.getBounds()).isGreaterThan(0.85);
    }
  }

  @Property(seed = "7", tries = 6)
  void aHardEdgedShadowOrSpotIsNoObject(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    List<Frame> bare = bare(320, 240, seed);
    var patch =
        new Rectangle(
            random.nextInt(220),
            random.nextInt(90, 170),
            random.nextInt(20, 100),
            random.nextInt(20, 70));
    Shape shape =
        random.nextBoolean()
            ? patch
            : new Ellipse2D.Float(patch.x, patch.y, patch.width, patch.height);
    double gain = random.nextBoolean() ? random.nextDouble(0.35, 0.7) : random.nextDouble(1.2, 1.5);
    Frame lit =
        Scenes.edit(
            bare.get(0),
            (i, rgb) -> shape.contains(i % 320, i / 320) ? Scenes.tone(rgb, gain, 0) : rgb);

    assertThat(both(bare, lit))
        .as("%s × %s", patch, gain)
        .extracting(Detection::status)
        .containsOnly(Status.EMPTY);
  }
}
