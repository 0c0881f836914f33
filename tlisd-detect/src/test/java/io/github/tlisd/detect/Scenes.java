package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.model.JudgeFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generated sequences, and ways to spoil and score them. */
final class Scenes {
  static final int WIDTH = 200;
  static final int HEIGHT = 150;

  private Scenes() {}

  static List<DemoScene.Shot> shots(long seed, int count) {
    return new DemoScene(WIDTH, HEIGHT, seed).shots(count);
  }

  static List<Frame> frames(List<DemoScene.Shot> shots) {
    return shots.stream()
        .map(DemoScene.Shot::frame)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The frame with each pixel replaced by a function of its index and colour. */
  static Frame edit(Frame frame, IntBinaryOperator change) {
    int[] rgb = frame.rgb();
    return Frame.of(
        frame.name(),
        frame.width(),
        frame.height(),
        IntStream.range(0, rgb.length).map(i -> change.applyAsInt(i, rgb[i])).toArray());
  }

  /** The shipped judge, refitted to find nothing: every bias of its cells' outputs is far lower. */
  static Judge blindJudge() {
    Judge shipped = Judge.shipped();
    String text =
        JudgeFile.text(shipped.cells(), shipped.pixels(), shipped.specks(), shipped.provenance());
    return JudgeFile.parse(text.replaceAll("(?m)^bias( +\\S+){3}$", "bias -1000 -1000 -1000"));
  }

  /** The same picture again, with the sensor's noise. */
  static Frame retaken(Frame frame, int seed) {
    var random = new Random(seed);
    return Scenes.edit(frame, (i, rgb) -> tone(rgb, 1, random.nextGaussian()));
  }

  static int tone(int rgb, double gain, double offset) {
    return Pixels.pack(
        Pixels.red(rgb) * gain + offset,
        Pixels.green(rgb) * gain + offset,
        Pixels.blue(rgb) * gain + offset);
  }

  static Frame grey(Frame frame) {
    return edit(frame, (i, rgb) -> 0x010101 * Pixels.luma(rgb));
  }

  static DemoScene.Shot shifted(DemoScene.Shot shot, int right, int down) {
    int[] rgb = shot.frame().rgb();
    int[] source =
        IntStream.range(0, rgb.length)
            .map(i -> Math.max(0, i / WIDTH - down) * WIDTH + Math.max(0, i % WIDTH - right))
            .toArray();
    return new DemoScene.Shot(
        edit(shot.frame(), (i, old) -> rgb[source[i]]),
        Mask.where(WIDTH, HEIGHT, i -> shot.truth().get(source[i] % WIDTH, source[i] / WIDTH)));
  }

  static double fMeasure(List<Detection> detections, List<DemoScene.Shot> shots) {
    double hits = 0;
    double marked = 0;
    for (int j = 0; j < shots.size(); j++) {
      Mask found = detections.get(j).mask();
      Mask truth = shots.get(j).truth();
      hits +=
          IntStream.range(0, WIDTH * HEIGHT)
              .filter(i -> found.get(i % WIDTH, i / WIDTH) && truth.get(i % WIDTH, i / WIDTH))
              .count();
      marked += found.area() + truth.area();
    }
    return 2 * hits / marked;
  }

  static List<Status> trueStatuses(List<DemoScene.Shot> shots) {
    return shots.stream()
        .map(shot -> shot.truth().isEmpty() ? Status.EMPTY : Status.OBJECT)
        .toList();
  }
}
