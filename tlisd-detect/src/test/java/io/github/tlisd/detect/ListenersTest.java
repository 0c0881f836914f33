package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Frames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

class ListenersTest {
  @Test
  void noListenerGetsRecycledTensors(@TempDir Path folder) throws IOException {
    Path card = new DemoScene(40, 32, 1).write(8, folder.resolve("scene"));
    Files.writeString(card.resolve("labels.csv"), "file,object\nin000002.jpg,yes\n");
    Map<String, Boolean> pooled = new ConcurrentHashMap<>();
    Consumer<String> note =
        listener -> {
          Tensor own = Tensor.zeros(DataType.FLOAT, 9, 9, 9);
          INDArray array = own.array();
          own.close();
          // An open array of freed memory would crash the JVM at its next use.
          pooled.merge(listener, !array.wasClosed(), Boolean::logicalOr);
        };
    MovingObjectDetector usual = MovingObjectDetector.create();
    MovingObjectDetector detector =
        usual.decomposer(
            usual.decomposer().maxIterations(499).onIteration(step -> note.accept("iteration")));

    Survey.of(card)
        .detector(detector)
        .onProgress(share -> note.accept("progress"))
        .onFrame(frame -> note.accept("frame"))
        .run(folder.resolve("out"));
    PhotoEvaluation.of(card, detector, share -> note.accept("evaluation"));

    assertThat(pooled)
        .isEqualTo(
            Map.of("iteration", false, "progress", false, "frame", false, "evaluation", false));
  }

  @Test
  void norDoesAStageOfADetectorThatAListenerRuns(@TempDir Path folder) {
    Path card = new DemoScene(40, 32, 1).write(8, folder.resolve("scene"));
    List<INDArray> seen = new ArrayList<>();
    MovingObjectDetector usual = MovingObjectDetector.create();
    MovingObjectDetector tuned =
        usual.tuning(
            (decomposer, maps) -> {
              seen.add(maps.tensor().array());
              return decomposer;
            });

    Survey.of(card)
        .onFrame(frame -> tuned.detect(Frames.read(card).subList(0, seen.isEmpty() ? 8 : 1)))
        .run(folder.resolve("out"));

    assertThat(seen.stream().map(INDArray::wasClosed)).containsOnly(true);
  }
}
