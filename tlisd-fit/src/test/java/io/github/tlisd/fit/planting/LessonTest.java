package io.github.tlisd.fit.planting;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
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

  @Test
  void theSunCastsDeepShadowsInSomeFramesAndLabelsNone() {
    LabelledFrame bare = VIEW.frames().get(0);
    List<Canvas> frames = Stream.generate(() -> new Canvas(bare, 0, false)).limit(10).toList();

    SunnyDay.addTo(frames, false, new SeededRandom(1));

    List<Plane> lumas = frames.stream().map(Canvas::luma).toList();
    Plane brightest = lumas.stream().reduce(lumas.get(0).copy(), Plane::maxInPlace);
    assertThat(
            lumas.stream().map(luma -> BitMask.above(brightest.minus(luma), 0.5f).toMask().area()))
        .contains(0)
        .anyMatch(area -> area > 500);
    assertThat(frames).allMatch(frame -> frame.object.mean() == 0);
  }
}
