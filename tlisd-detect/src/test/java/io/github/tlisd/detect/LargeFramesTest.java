package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Regularizer;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Frames with more pixels than the judge looks at. */
class LargeFramesTest {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 360;

  private record SizeCheck(int pixels) implements Regularizer {
    @Override
    public double value(Tensor x) {
      return new L1().value(x);
    }

    @Override
    public void prox(Tensor v, double step) {
      assertThat(v.n1()).isEqualTo(pixels);
      new L1().prox(v, step);
    }
  }

  @Test
  void theSmallCopyGivesWhatTheWorkingSizeDoes() {
    List<DemoScene.Shot> shots = new DemoScene(WIDTH, HEIGHT, 1).shots(16);
    MovingObjectDetector usual = MovingObjectDetector.create();
    MovingObjectDetector own =
        usual.decomposer(usual.decomposer().illumination(new SizeCheck(WIDTH * HEIGHT)));

    List<Detection> quick = usual.detect(Scenes.frames(shots));
    List<Detection> full = own.detect(Scenes.frames(shots));

    assertThat(quick).extracting(Detection::status).isEqualTo(Scenes.trueStatuses(shots));
    assertThat(Scenes.fMeasure(quick, shots)).isGreaterThan(Scenes.fMeasure(full, shots) - 0.03);
    for (int j = 0; j < shots.size(); j++) {
      assertThat(distance(quick.get(j).background(), full.get(j).background())).isLessThan(5);
      assertThat(distance(quick.get(j).illumination(), full.get(j).illumination())).isLessThan(5);
      assertThat(quick.get(j).panel().getWidth()).isEqualTo(4 * WIDTH);
    }
  }

  private static double distance(BufferedImage a, BufferedImage b) {
    assertThat(List.of(a.getWidth(), a.getHeight())).containsExactly(WIDTH, HEIGHT);
    int[] first = Frame.of("", a).rgb();
    int[] second = Frame.of("", b).rgb();
    return IntStream.range(0, first.length)
        .map(i -> Math.abs(Pixels.luma(first[i]) - Pixels.luma(second[i])))
        .average()
        .orElseThrow();
  }
}
