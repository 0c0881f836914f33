package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.Images;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
  @TempDir Path folder;
  private Path card;
  private Path out;

  @BeforeEach
  void writeCard() {
    card = folder.resolve("card");
    out = folder.resolve("out");
    camera("a/deep", 1, 96, 12);
    camera("b", 2, 96, 12);
  }

  private void camera(String name, long seed, int width, int count) {
    new DemoScene(width, 72, seed)
        .shots(count)
        .forEach(
            shot ->
                Images.write(
                    shot.frame().toImage(),
                    card.resolve(name).resolve(width + shot.frame().name())));
  }

  /** Runs a survey and returns the folders in which a mask was written anew. */
  private Set<String> redoneBy(Survey survey) throws IOException {
    FileTime old = FileTime.fromMillis(0);
    for (Path mask : masks()) {
      Files.setLastModifiedTime(mask, old);
    }
    survey.run(out);
    return masks().stream()
        .filter(mask -> mask.toFile().lastModified() > 0)
        .map(mask -> mask.getParent().getFileName().toString())
        .collect(Collectors.toSet());
  }

  private List<Path> masks() throws IOException {
    try (Stream<Path> files = Files.walk(out.resolve("masks"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void takesACardAsItComes() throws IOException {
    camera("b", 3, 120, 2);
    byte[] photo = Files.readAllBytes(card.resolve("b/96in000001.jpg"));
    Files.write(card.resolve("b/96in000001.PNG"), photo);
    Files.write(card.resolve("b/cut.jpg"), Arrays.copyOf(photo, photo.length / 2));
    Files.write(card.resolve("b/empty.JPG"), new byte[0]);
    Files.write(card.resolve("b/._96in000001.jpg"), new byte[9]);
    Files.writeString(card.resolve("b/notes.txt"), "batteries changed");
    Files.createSymbolicLink(card.resolve("a/loop"), card);
    out = card.resolve("results");
    List<FrameReport> streamed = new ArrayList<>();
    Survey.Summary summary = Survey.of(card).withImages().onFrame(streamed::add).run(out);
    assertThat(summary.frames()).hasSize(29).containsExactlyInAnyOrderElementsOf(streamed);
    assertThat(
            summary
                .frames()
                .filter(frame -> frame.status() == Status.FAILED)
                .map(FrameReport::file))
        .containsExactly("b/cut.jpg", "b/empty.JPG");
    assertThat(summary)
        .hasToString(summary.toString().replaceAll(";.*", "") + "; 2 other files passed over");
    assertThat(summary.count(Status.UNDECIDED)).isEqualTo(2);
    assertThat(masks())
        .hasSize(27)
        .contains(
            out.resolve("masks/a/deep/96in000002.png"),
            out.resolve("masks/b/96in000001.jpg.png"),
            out.resolve("masks/b/96in000001.PNG.png"));
    assertThat(out.resolve("illumination/b/96in000002.png")).exists();
    assertThat(Survey.of(card).run(out).frames()).as("results are never input").hasSize(29);
    assertThat(out.resolve("illumination/b/96in000002.png")).doesNotExist();
  }

  @Test
  void photosBesideEarlierResultsAreStillFound() {
    Survey.of(card.resolve("a/deep")).withPreviews().run(card.resolve("a"));
    assertThat(Survey.of(card).run(out).frames()).hasSize(24);
  }

  @Test
  void aSecondRunRedoesOnlyWhatChanged() throws IOException {
    Survey survey = Survey.of(card);
    survey.run(out);
    String first = Files.readString(out.resolve("detections.json"));
    assertThat(redoneBy(Survey.of(card))).isEmpty();
    Files.write(out.resolve("masks/b/96in000003.png"), new byte[1]);
    assertThat(redoneBy(survey)).containsExactly("b");
    assertThat(out.resolve("detections.json")).hasContent(first);
    Path photo = card.resolve("a/deep/96in000001.jpg");
    FileTime stamp = Files.getLastModifiedTime(photo);
    Files.setLastModifiedTime(
        Files.copy(
            card.resolve("a/deep/96in000002.jpg"), photo, StandardCopyOption.REPLACE_EXISTING),
        stamp);
    assertThat(redoneBy(survey)).containsExactly("deep");
    Files.delete(photo);
    assertThat(redoneBy(survey)).containsExactly("deep");
    assertThat(masks()).hasSize(23);
    assertThat(redoneBy(survey.detector(MovingObjectDetector.create().sensitivity(2))))
        .containsExactlyInAnyOrder("deep", "b");
  }

  @Test
  void aRefittedJudgeDoesNotResumeFromTheOldOnesWork() throws IOException {
    assertThat(Survey.of(card).run(out).count(Status.OBJECT)).isPositive();
    Survey refitted = Survey.of(card).detector(MovingObjectDetector.judgedBy(Scenes.blindJudge()));

    assertThat(redoneBy(refitted)).containsExactlyInAnyOrder("deep", "b");

    assertThat(refitted.run(out).count(Status.OBJECT)).isZero();
    assertThat(out.resolve("run.json")).content().contains(Scenes.blindJudge().hash());
    assertThat(
            redoneBy(Survey.of(card).detector(MovingObjectDetector.judgedBy(Scenes.blindJudge()))))
        .isEmpty();
  }

  @Test
  void aFailedWriteKeepsWhatWasDone() throws IOException {
    Survey.of(card).run(folder.resolve("whole"));
    Files.createDirectories(out.resolve("masks/b/96in000005.png/in the way"));
    assertThatThrownBy(() -> Survey.of(card).run(out))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("96in000005.png");
    assertThat(out.resolve("detections.json")).doesNotExist();
    Files.move(out.resolve("masks/b/96in000005.png"), folder.resolve("moved"));
    assertThat(redoneBy(Survey.of(card))).containsExactly("b");
    assertThat(out.resolve("detections.json"))
        .hasSameBinaryContentAs(folder.resolve("whole/detections.json"));
  }

  @Test
  void noWindowOfALongRunIsShort() {
    Fingerprint fingerprint = Fingerprint.of(new DemoScene(96, 72, 1).shot(0, false).frame());
    assertThat(Windows.of(Collections.nCopies(203, fingerprint)))
        .hasSize(4)
        .allMatch(window -> window.size() >= 40 && window.size() <= 100);
  }

  @Test
  void unusableFoldersAreRefusedUntouched() throws IOException {
    assertThatThrownBy(() -> Survey.of(card).run(card)).hasMessageContaining("into the input");
    assertThatThrownBy(() -> Survey.of(card).run(card.resolve("b")))
        .hasMessageContaining("holds photos of the input");
    assertThatThrownBy(() -> Survey.of(folder.resolve("absent")).run(out))
        .hasMessageContaining("There is no");
    Path bare = Files.createDirectory(folder.resolve("bare"));
    assertThatThrownBy(() -> Survey.of(bare).run(out)).hasMessageContaining("no photo or video");
    assertThat(out).doesNotExist();
    assertThatThrownBy(() -> Survey.of(card).onFrame(frame -> Survey.of(card).run(out)).run(out))
        .hasMessageContaining("Another run");
  }
}
