package io.github.tlisd.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.model.JudgeFile;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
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
    Files.writeString(
        folder.resolve("photos/boxes.csv"),
        "file,x,y,width,height\n" + boxes(new DemoScene(80, 60, 3)));

    fitSmall("whole");
    List<File> entries = List.of(folder.resolve("cache").toFile().listFiles());
    entries.forEach(entry -> entry.setLastModified(0));
    String cached = fitSmall("cached");
    assertThat(entries)
        .as("all count as used, the decompositions too")
        .allMatch(entry -> entry.lastModified() > 0);
    Files.move(folder.resolve("cache"), folder.resolve("old cache"));
    String fresh = Parallel.using(1, () -> fitSmall("second"));
    String scores = fit("first", "--folds", 2, "--steps", 120, "--widths", "16,16");

    assertThat(cached).contains("of which 0 were decomposed and 0 measured");
    assertThat(fresh).containsPattern("(\\d+) windows, of which \\1 were decomposed");
    assertThat(folder.resolve("whole/judge.txt"))
        .hasSameBinaryContentAs(folder.resolve("cached/judge.txt"))
        .hasSameBinaryContentAs(folder.resolve("second/judge.txt"));
    Judge all = JudgeFile.parse(Files.readString(folder.resolve("first/judge.txt")));
    Judge fold = JudgeFile.parse(Files.readString(folder.resolve("first/without-fold-0.txt")));
    assertThat(fold).isNotEqualTo(all);
    assertThat(all.provenance().data()).containsExactly("demo: 24 frames", "photos: 9 frames");
    assertThat(all.provenance().cameras()).containsExactly("one", "photos/demo/input", "two");
    assertThat(fold.provenance().cameras()).containsExactly("photos/demo/input");
    assertThat(scores)
        .containsPattern("demo/one +0\\.[4-9]")
        .containsPattern("mean +1.000")
        .containsPattern("pooled +1.000")
        .containsPattern("recall (1|0\\.[5-9])");
    assertThat(folder.resolve("first/photos/frames.csv")).exists();
    assertThat(fit("first", "--folds", 2, "--ablate", "demo,photos/demo/input", "--live", "demo"))
        .containsPattern("k-support +judge +demo 0\\.[4-9]\\d+ \\(sd 0")
        .containsPattern("no C +S alone +demo .* photos/demo/input \\d/\\d, [\\d.]+% marked")
        .contains("TV S")
        .containsPattern("demo/one +live 0\\.[3-9]\\d+ +batch 0\\.[3-9]");

    fit("specks", "--only-specks", folder.resolve("whole"), "--planted", 3, "--seed", 1);
    String before = Files.readString(folder.resolve("whole/judge.txt"));
    assertThat(folder.resolve("specks/judge.txt"))
        .content()
        .contains(
            "; for specks planted 3",
            "speck steps 8",
            before.substring(before.indexOf("network cells"), before.indexOf("network specks")))
        .doesNotContain(before.substring(before.indexOf("network specks")));

    Path sequences = folder.resolve("sequences");
    assertThat(run(2, sequences, "--folds", 2, "--same-scene", "one=two", "--out", folder))
        .contains("number of cameras, 1");
    assertThat(run(2, sequences, "--same-scene", "one=tow", "--out", folder)).contains("\"tow\"");
    Files.copy(
        folder.resolve("first/judge.txt"),
        folder.resolve("first/without-fold-0.txt"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(run(2, sequences, "--folds", 2, "--live", "demo", "--out", folder.resolve("first")))
        .contains("No fold's judge was fitted without");

    Files.writeString(
        folder.resolve("photos/boxes.csv"),
        "demo/input/in000002.jpg,0,0,0.1,0.1\n",
        StandardOpenOption.APPEND);
    assertThat(fitSmall("relabelled"))
        .containsPattern("(\\d+) windows, of which (?!\\1 )[1-9]\\d* were");
  }

  /** Where only the file or the cache matters, and not how well the judge does. */
  private String fitSmall(String out) {
    return fit(out, "--quick", "--widths", "4,4", "--planted", 3, "--steps", 12);
  }

  private String fit(String out, Object... options) {
    Stream<Object> usual =
        Stream.of(
            folder.resolve("photos"),
            folder.resolve("sequences"),
            "--speck-steps",
            8,
            "--cache",
            folder.resolve("cache"),
            "--out",
            folder.resolve(out));
    return run(0, Stream.concat(usual, Stream.of(options)).toArray());
  }

  private static String boxes(DemoScene scene) {
    var rows = new StringBuilder();
    List<DemoScene.Shot> shots = scene.shots(9);
    for (DemoScene.Shot shot : shots) {
      BitMask.of(shot.truth()).regions(true).stream()
          .map(Region::bounds)
          .reduce(Rectangle::union)
          .map(
              box ->
                  Stream.of(box.x / 80.0, box.y / 60.0, box.width / 80.0, box.height / 60.0)
                      .map(side -> "," + side)
                      .collect(Collectors.joining()))
          .ifPresent(sides -> rows.append("demo/input/" + shot.frame().name() + sides + "\n"));
    }
    return rows.toString();
  }
}
