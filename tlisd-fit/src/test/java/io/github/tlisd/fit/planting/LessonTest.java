package io.github.tlisd.fit.planting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LessonTest {
  private static final LabelledWindow VIEW = DrawnScene.window(new SeededRandom(1));

  @Test
  void aCrowdFillsSomeFramesAndItsLabelsKeepItsMembersApart() {
    List<Integer> counts =
        Lesson.CROWD.window(VIEW, List.of(), 1).frames().stream()
            .map(frame -> BitMask.above(frame.object(), 0.5f).regions(false).size())
            .toList();

    assertThat(counts).contains(0).anyMatch(count -> count >= 10);
  }

  /** Log intensities of twelve frames, with whatever is added to them, which must be no object. */
  private static List<Plane> lumas(Consumer<List<Canvas>> nuisance) {
    List<Canvas> frames =
        IntStream.range(0, 12).mapToObj(j -> new Canvas(VIEW.frames().get(0), j, false)).toList();
    nuisance.accept(frames);
    assertThat(frames).allMatch(frame -> frame.object.mean() == 0);
    return frames.stream().map(Canvas::luma).toList();
  }

  private static Stream<Integer> areasAbove(List<Plane> lumas, Plane level, float excess) {
    return lumas.stream().map(luma -> BitMask.above(luma.minus(level), excess).toMask().area());
  }

  @Test
  void sunflecksBrightenAFewSpotsOfSomeFrames() {
    Plane bare = lumas(frames -> {}).get(0);
    assertThat(
            areasAbove(
                lumas(frames -> Sunflecks.addTo(frames, false, new SeededRandom(1))), bare, 0.3f))
        .contains(0)
        .anyMatch(area -> area > 50)
        .allMatch(area -> area < bare.values().length / 2);
  }

  @Test
  void nightFallsFromTheFirstFrameToTheLast() {
    List<Plane> lumas = lumas(frames -> Nightfall.addTo(frames, false, new SeededRandom(1)));
    // Even by day, up to six grey levels are lost in the black.
    assertThat(lumas.get(0).mean()).isCloseTo(lumas(frames -> {}).get(0).mean(), within(0.07f));
    assertThat(lumas.get(11).mean()).isLessThan(lumas.get(0).mean() - 0.5f);
  }

  @Test
  void litterComesToLieInSmallPieces() {
    List<Plane> lumas = lumas(frames -> Litter.addTo(frames, false, new SeededRandom(1)));
    assertThat(BitMask.above(lumas.get(11).minus(lumas.get(0)).absInPlace(), 0.1f).regions(true))
        .hasSizeGreaterThan(3)
        .allMatch(piece -> piece.area() < 1000);
  }

  @Test
  void theSunCastsDeepShadowsInSomeFramesAndLabelsNone() {
    List<Plane> lumas = lumas(frames -> SunnyDay.addTo(frames, false, new SeededRandom(1)));
    Plane brightest = lumas.stream().reduce(lumas.get(0).copy(), Plane::maxInPlace);
    assertThat(
            lumas.stream().map(luma -> BitMask.above(brightest.minus(luma), 0.5f).toMask().area()))
        .contains(0)
        .anyMatch(area -> area > 500);
  }
}
