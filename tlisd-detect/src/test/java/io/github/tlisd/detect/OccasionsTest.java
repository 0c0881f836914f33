package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.occasion.Stills;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table of occasions in docs/method.md. */
class OccasionsTest {
  private static final LocalDateTime DAWN = LocalDateTime.of(2024, 5, 1, 6, 0);
  private static final DemoScene SCENE = new DemoScene(Scenes.WIDTH, Scenes.HEIGHT, 1);

  private static List<Integer> sizes(Stream<Frame> frames) {
    return Occasions.of(
            frames.toList(), RegionOfInterest.of(Mask.empty(Scenes.WIDTH, Scenes.HEIGHT)))
        .groups()
        .stream()
        .map(List::size)
        .toList();
  }

  /** Twelve shots, and after every third another light. */
  private static Frame shot(int j) {
    return Scenes.retaken(SCENE.shot(j / 3, false).frame(), j);
  }

  @Test
  void aPauseOfTwoMinutesEndsABurstWhateverTheLightDoes() {
    int[] seconds = {0, 1, 2, 121, 241, 242, 3000, 3001, 3002, 3003, 3004, 3005};

    assertThat(
            sizes(
                IntStream.range(0, 12)
                    .mapToObj(j -> shot(j).withTime(DAWN.plusSeconds(seconds[j])))))
        .containsExactly(4, 2, 6);
  }

  @Test
  void withoutTimesAJumpOfTheLightDoes() {
    assertThat(sizes(IntStream.range(0, 12).mapToObj(OccasionsTest::shot)))
        .containsExactly(3, 3, 3, 3);
  }

  @Test
  void footageIsAFrameEachButForWhatRepeatsAVisitor() {
    Stream<Frame> footage =
        IntStream.range(0, 14)
            .mapToObj(
                j ->
                    Scenes.retaken(SCENE.shot(1, j >= 10).frame(), j)
                        .withTime(DAWN.plusMinutes(j)));

    assertThat(sizes(footage)).containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4);
  }

  @Test
  void aStillLacksWhatPassesThoughTheExposureChanges() {
    Frame bare = SCENE.shot(1, false).frame();
    List<Frame> burst =
        List.of(
            Scenes.edit(bare, (i, rgb) -> Scenes.tone(rgb, 0.7, 0)),
            Scenes.edit(SCENE.shot(1, true).frame(), (i, rgb) -> Scenes.tone(rgb, 0.85, 0)),
            bare);

    int[] still = Stills.of(burst, new Occasions(List.of(List.of(0, 1, 2)))).get(0).rgb();

    int[] expected = bare.rgb();
    assertThat(
            IntStream.range(0, still.length)
                .mapToDouble(i -> Math.abs(Pixels.luma(still[i]) - 0.85 * Pixels.luma(expected[i])))
                .max()
                .orElseThrow())
        .isLessThan(4);
  }
}
