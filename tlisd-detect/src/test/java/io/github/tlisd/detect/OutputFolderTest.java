package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.MediaFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run does to a folder that has been used. */
class OutputFolderTest {
  @TempDir Path folder;

  private Path card(String name, long seed, int count) {
    return new DemoScene(64, 48, seed).write(count, folder.resolve(name));
  }

  private static Map<String, Long> contents(Path root) throws IOException {
    Map<String, Long> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString(), MediaFiles.checksum(Files.readAllBytes(file)));
      }
    }
    files.keySet().removeIf(name -> name.startsWith(".tlisd"));
    return files;
  }

  private static Path onlyPrevious(Path out) throws IOException {
    try (Stream<Path> folders = Files.list(out.resolve("previous"))) {
      List<Path> all = folders.toList();
      assertThat(all).hasSize(1);
      return all.get(0);
    }
  }

  @Test
  void anotherCardsResultsAreSetAsideWhole() throws IOException {
    Path out = folder.resolve("out");
    Survey.of(card("first", 1, 12)).withReport().run(out);
    Map<String, Long> before = contents(out);

    Survey.Summary summary = Survey.of(card("second", 2, 8)).run(out);

    assertThat(contents(onlyPrevious(out))).isEqualTo(before);
    assertThat(summary.warnings())
        .singleElement()
        .asString()
        .contains("Moved " + before.size(), onlyPrevious(out).toString());
    assertThat(out.resolve("masks/in000012.png")).doesNotExist();
    assertThat(Survey.of(folder).run(folder.resolve("all")).frames())
        .noneMatch(frame -> frame.file().startsWith("out/"));
  }

  @Test
  void editedAndForeignFilesAreKeptAndOnlyThose() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path card = card("card", 1, 12);
    Survey.of(card).withImages().run(out);
    Files.writeString(out.resolve("frames.csv"), "my column", StandardOpenOption.APPEND);
    Files.writeString(out.resolve("masks/in000002.png"), "redrawn");
    Files.writeString(out.resolve("background/in000003.png"), "retouched");
    Files.writeString(out.resolve("report.html"), "someone's page");
    Files.writeString(out.resolve("masks/notes.txt"), "in nobody's way");
    Files.writeString(out.resolve("verdicts.csv"), "file,object\nin000001.jpg,yes\n");
    Map<String, Long> before = contents(out);
    card("card", 1, 15);

    Survey.of(card).detector(MovingObjectDetector.create().sensitivity(2)).withReport().run(out);

    Map<String, Long> kept = contents(onlyPrevious(out));
    assertThat(kept)
        .containsOnlyKeys(
            "frames.csv", "masks/in000002.png", "background/in000003.png", "report.html");
    assertThat(before).containsAllEntriesOf(kept);
    assertThat(contents(out))
        .containsEntry("verdicts.csv", before.get("verdicts.csv"))
        .containsKey("masks/notes.txt");
  }

  @Test
  void runJsonHasTheInputAndEverySetting() {
    Path card = card("card", 1, 3);
    Survey.of(card)
        .size(40)
        .frameStep(3)
        .eventGap(Duration.ofSeconds(7))
        .detector(
            MovingObjectDetector.create()
                .sensitivity(2)
                .ignoring(Mask.empty(4, 4).withRectangle(0, 2, 1, 2)))
        .run(folder.resolve("out"));

    assertThat(folder.resolve("out/run.json"))
        .content()
        .contains(
            "card/input\"",
            "\"version\"",
            "\"size\" : 40",
            "\"frame_step\" : 3",
            "\"event_gap\" : 7.0",
            "\"sensitivity\" : 2.0",
            "0.00000,0.50000,0.25000,0.50000",
            "TensorNuclearNorm");
  }

  @Test
  void aFewMorePhotosRedoOnlyTheWindowsNearThem() throws IOException {
    Path card = new DemoScene(40, 30, 1).write(500, folder.resolve("card"));
    List<String> late = List.of("in000250.jpg", "in000251.jpg", "in000500.jpg");
    for (String name : late) {
      Files.move(card.resolve(name), folder.resolve(name));
    }
    Path out = folder.resolve("out");
    Survey.of(card).run(out);
    File[] masks = out.resolve("masks").toFile().listFiles();
    assertThat(masks).allMatch(mask -> mask.setLastModified(0));
    for (String name : late) {
      Files.move(folder.resolve(name), card.resolve(name));
    }

    assertThat(Survey.of(card).run(out).warnings()).isEmpty();

    assertThat(Arrays.stream(masks).filter(mask -> mask.lastModified() > 0).count())
        .isBetween(40L, 250L);
  }

  @Test
  void progressMovesWithinAWindowAndOnTheCallersThread() {
    List<Double> shares = new ArrayList<>();
    Thread caller = Thread.currentThread();
    DoubleConsumer listener =
        share -> shares.add(Thread.currentThread().equals(caller) ? share : -1);
    Path card = card("card", 1, 12);

    for (Runnable run :
        List.<Runnable>of(
            () -> Survey.of(card).onProgress(listener).run(folder.resolve("out")),
            () -> MovingObjectDetector.create().detect(Frames.read(card), listener))) {
      shares.clear();
      run.run();
      assertThat(shares)
          .isSorted()
          .endsWith(1.0)
          .allMatch(share -> share > 0)
          .anyMatch(share -> share > 0.4 && share < 0.7);
    }
  }
}
