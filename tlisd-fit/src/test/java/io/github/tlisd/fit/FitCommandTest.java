package io.github.tlisd.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @TempDir Path folder;

  private String run(int status, Object... arguments) {
    var text = new StringWriter();
    var printer = new PrintWriter(text, true);
    assertThat(
            FitCommand.commandLine()
                .setOut(printer)
                .setErr(printer)
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new)))
        .as("%s", text)
        .isEqualTo(status);
    return text.toString();
  }

  @Test
  void learnsFromLabelledFoldersAndGivesTheSameFileAgain() throws IOException {
    new DemoScene(80, 60, 1).write(12, folder.resolve("sequences/demo/one"));
    new DemoScene(80, 60, 2).write(12, folder.resolve("sequences/demo/two"));
    new DemoScene(80, 60, 3).write(9, folder.resolve("photos/demo"));
    Files.write(
        folder.resolve("photos/labels.csv"),
        Stream.concat(
                Stream.of("file,object"),
                IntStream.range(0, 9)
                    .mapToObj(
                        j ->
                            "demo/input/in00000" + (j + 1) + ".jpg," + (j % 3 == 0 ? "no" : "yes")))
            .toList());
    Path photos = folder.resolve("photos");
    Path sequences = folder.resolve("sequences");

    String scores =
        run(0, photos, sequences, "--steps", 120, "--folds", 2, "--out", folder.resolve("first"));
    Parallel.using(
        1, () -> run(0, photos, sequences, "--steps", 120, "--out", folder.resolve("second")));

    assertThat(folder.resolve("second/judge.txt"))
        .hasSameBinaryContentAs(folder.resolve("first/judge.txt"));
    assertThat(
            Files.mismatch(
                folder.resolve("first/judge.txt"), folder.resolve("first/without-fold-0.txt")))
        .isPositive();
    assertThat(scores).containsPattern("demo/one +0\\.[4-9]").containsPattern("mean +1.000");
    assertThat(folder.resolve("first/photos/frames.csv")).exists();
    assertThat(
            run(
                0,
                photos,
                sequences,
                "--folds",
                2,
                "--ablate",
                "demo",
                "--out",
                folder.resolve("first")))
        .containsPattern("k-support +demo 0\\.[4-9]")
        .contains("TV S");
    assertThat(run(2, sequences, "--folds", 2, "--same-scene", "one=two", "--out", folder))
        .contains("number of cameras, 1");
  }
}
