package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenersTest {
  @Test
  void noListenerGetsRecycledTensors(@TempDir Path folder) throws IOException {
    Path card = new DemoScene(40, 32, 1).write(8, folder.resolve("scene"));
    Files.writeString(card.resolve("labels.csv"), "file,object\nin000002.jpg,yes\n");
    Map<String, Boolean> pooled = new ConcurrentHashMap<>();
    Consumer<String> note =
        listener -> pooled.merge(listener, BufferPool.current() != null, Boolean::logicalOr);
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
}
