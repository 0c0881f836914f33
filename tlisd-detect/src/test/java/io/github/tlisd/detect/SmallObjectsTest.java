package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.detect.internal.judge.Boxes;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Objects of a few pixels. */
class SmallObjectsTest {
  private static final MovingObjectDetector USUAL = MovingObjectDetector.create();
  private static final MovingObjectDetector SMALL = USUAL.smallObjects();
  private static final int COUNT = 20;
  private static final List<Integer> WALKING = List.of(2, 3, 4);
  private static final List<Integer> RESTING = List.of(7, 8, 9, 10);
  private static final int HERD = 13;
  private static final int CLOSE = 17;
  private static final Rectangle LARGE = new Rectangle(200, 150, 70, 45);
  private static final List<Frame> FRAMES = FarScene.frames(COUNT, SmallObjectsTest::animals);
  private static final List<Detection> FOUND = SMALL.detect(FRAMES);

  private static List<Rectangle> animals(int j) {
    if (j == HERD) {
      // More than the usual places can hold, all over the view, and in pairs that nearly touch.
      return IntStream.range(0, 60)
          .mapToObj(
              k -> new Rectangle(20 + k / 2 % 10 * 44 + k % 2 * 7, 120 + k / 20 * 25 + k % 5, 3, 2))
          .toList();
    }
    return WALKING.contains(j)
        ? List.of(new Rectangle(30 * j, 120, 2, 2))
        : RESTING.contains(j)
            ? List.of(new Rectangle(300, 125, 3, 2))
            : j == CLOSE ? List.of(LARGE, new Rectangle(50, 118, 2, 2)) : List.of();
  }

  private static void assertOneBoxAndMaskEach(Detection found, List<Rectangle> animals) {
    List<Rectangle> boxes = found.boxes().stream().map(Boxes::rectangle).toList();
    assertThat(boxes).as("%s", found).hasSameSizeAs(animals);
    for (Rectangle animal : animals) {
      assertThat(boxes)
          .as("%s in %s", animal, found)
          .anyMatch(box -> PhotoScores.overlap(box, animal) >= 0.25);
      assertThat(BitMask.of(found.mask()).crop(animal).toMask().isEmpty()).isFalse();
    }
    Mask boxed = Mask.empty(found.mask().width(), found.mask().height());
    for (Rectangle box : boxes) {
      boxed = boxed.withRectangle(box.x, box.y, box.width, box.height);
    }
    assertThat(BitMask.of(found.mask()).and(BitMask.of(boxed).not()).toMask().area()).isZero();
  }

  @Test
  void eachAnimalGetsABoxAndAMaskAndNothingElseDoes() {
    for (int j = 0; j < COUNT; j++) {
      assertOneBoxAndMaskEach(FOUND.get(j), animals(j));
      assertThat(FOUND.get(j).status())
          .isEqualTo(animals(j).isEmpty() ? Status.EMPTY : Status.OBJECT);
    }
  }

  @Test
  void itOnlyAddsToWhatTheDefaultFinds() {
    List<Detection> usual = USUAL.detect(FRAMES);

    assertThat(usual.get(WALKING.get(0)).status()).isEqualTo(Status.EMPTY);
    assertThat(usual.get(CLOSE).boxes()).hasSize(1);
    for (int j = 0; j < COUNT; j++) {
      assertThat(FOUND.get(j).candidates()).containsAll(usual.get(j).candidates());
      assertThat(
              BitMask.of(usual.get(j).mask())
                  .and(BitMask.of(FOUND.get(j).mask()).not())
                  .toMask()
                  .area())
          .isZero();
    }
  }

  @Test
  void theBackgroundIsWithoutThem() {
    int j = WALKING.get(0);
    Rectangle animal = animals(j).get(0);
    BufferedImage background = FOUND.get(j).background();

    assertThat(Pixels.luma(background.getRGB(animal.x, animal.y)))
        .isGreaterThan(Pixels.luma(FRAMES.get(j).toImage().getRGB(animal.x, animal.y)) + 15);
  }

  @Test
  void theyAreFoundWhereAKnockedCameraShowsThemAndNotWhereIgnored() {
    List<Frame> frames = new ArrayList<>(FRAMES.subList(0, 7));
    int[] rgb = frames.get(3).rgb();
    int shift = 3 * FarScene.WIDTH + 5;
    frames.set(3, Scenes.edit(frames.get(3), (i, old) -> rgb[Math.max(0, i - shift)]));
    Mask ignored = Mask.empty(FarScene.WIDTH, FarScene.HEIGHT).withRectangle(40, 100, 40, 40);

    List<Detection> found = SMALL.ignoring(ignored).threads(1).detect(frames);

    assertThat(found.get(2).boxes()).isEmpty();
    assertOneBoxAndMaskEach(found.get(3), List.of(new Rectangle(95, 123, 2, 2)));
    assertThat(SMALL.ignoring(ignored).threads(3).detect(frames))
        .extracting(Detection::candidates)
        .isEqualTo(found.stream().map(Detection::candidates).toList());
  }

  @Test
  void inLargeFramesEachStillHasOneBox() {
    List<Frame> large =
        FRAMES.subList(0, 7).stream()
            .map(
                frame ->
                    Colour.frame(
                            frame.name(),
                            Colour.channels(frame).stream()
                                .map(plane -> Resizing.to(plane, 720, 405))
                                .toList())
                        .withTime(frame.time().orElseThrow()))
            .toList();

    Detection found = SMALL.detect(large).get(2);

    assertOneBoxAndMaskEach(found, List.of(new Rectangle(90, 180, 3, 3)));
    assertThat(found.background().getWidth()).isEqualTo(720);
  }

  @Test
  void framesTooFewOrTooSmallForItGetTheDefaultsVerdict() {
    List<Frame> tiny = Scenes.frames(new DemoScene(40, 30, 1).shots(6));

    for (List<Frame> frames : List.of(FRAMES.subList(2, 4), tiny)) {
      assertThat(SMALL.detect(frames)).hasToString(USUAL.detect(frames).toString());
    }
  }

  @Test
  void itSaysSoAndALiveModelRefusesIt() {
    assertThat(SMALL.sensitivity(2).findsSmallObjects()).isTrue();
    assertThat(SMALL.toString()).contains("small objects");
    assertThatThrownBy(() -> SMALL.fit(FRAMES))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("without smallObjects()");
  }
}
