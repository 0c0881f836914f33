package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Regularizer;
import io.github.tlisd.core.StructuredSparsity;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void theReducedCopyGivesWhatTheWorkingSizeDoes() {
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

  private static MovingObjectDetector solving(UnaryOperator<TensorDecomposer> change) {
    MovingObjectDetector usual = MovingObjectDetector.create();
    return usual.decomposer(change.apply(usual.decomposer()));
  }

  @Test
  void aScheduleOrARelativeWeightKeepsTheSolveSize() {
    List<Frame> frames = Scenes.frames(new DemoScene(WIDTH, HEIGHT, 1).shots(6));
    MovingObjectDetector usual = MovingObjectDetector.create();

    assertThat(solving(own -> own.maxIterations(499)).detect(frames))
        .extracting(Detection::mask)
        .isEqualTo(usual.detect(frames).stream().map(Detection::mask).toList());
    assertThat(
            List.of(
                solving(own -> own.relativeLambda2(0.71).relativeLambda1(2).tolerance(1e-3).rho(2)),
                usual.priors(usual.priors().limit(1)),
                usual
                    .maskRule(MaskRule.standardDeviation())
                    .maskRule(MaskRule.regions())
                    .tuning(Tuning.none())))
        .allMatch(detector -> detector.solveSize() == SolveSize.REDUCED)
        .allMatch(detector -> detector.toString().contains("solve size REDUCED"));
  }

  @Test
  void whatMayCountOnThePixelsGetsTheWorkingSize() {
    MovingObjectDetector usual = MovingObjectDetector.create();

    assertThat(
            List.of(
                solving(own -> own.foreground(new StructuredSparsity(WIDTH))),
                solving(own -> own.lambda1(1 / Math.sqrt(4.0 * WIDTH * HEIGHT))),
                solving(own -> own.mu(1e-3)),
                usual.priors(usual.priors().add(frame -> new float[WIDTH * HEIGHT])),
                usual.tuning((decomposer, maps) -> decomposer),
                usual.maskRule((maps, parts, sensitivity) -> List.of()),
                MovingObjectDetector.method("pcp")))
        .allMatch(detector -> detector.solveSize() == SolveSize.WORKING);
  }

  @Test
  void aChosenSolveSizeHoldsAndIsRecorded(@TempDir Path folder) {
    Path card = new DemoScene(WIDTH, HEIGHT, 1).write(4, folder);
    List<Integer> widths = new ArrayList<>();
    Tuning watching =
        (decomposer, maps) -> {
          widths.add(maps.width());
          return decomposer;
        };

    for (SolveSize size : SolveSize.values()) {
      Path out = folder.resolve(size.name());
      Survey.of(card)
          .detector(MovingObjectDetector.create().solveSize(size).tuning(watching))
          .run(out);
      assertThat(out.resolve("run.json"))
          .content()
          .containsPattern("(?i)\"solve_size\" ?: \"" + size);
    }

    assertThat(widths).containsExactly(320, WIDTH);
  }

  @ParameterizedTest
  @CsvSource({"640, 480, 2", "640, 360, 2", "274, 640, 2", "639, 480, 1", "640, 120, 1"})
  void aSideOf640GetsAFinerPassWhateverTheShape(int width, int height, int passes) {
    List<Integer> widths = new ArrayList<>();
    Tuning watching =
        (decomposer, maps) -> {
          widths.add(maps.width());
          return decomposer;
        };

    MovingObjectDetector.create()
        .solveSize(SolveSize.REDUCED)
        .tuning(watching)
        .detect(Scenes.frames(new DemoScene(width, height, 1).shots(3)));

    assertThat(widths).hasSize(passes).doesNotHaveDuplicates();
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
