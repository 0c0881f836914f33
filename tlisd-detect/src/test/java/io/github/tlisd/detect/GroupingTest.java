package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.Images;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Photos are judged with those of their view, however they were filed. */
class GroupingTest {
  private static final List<DemoScene.Shot> FIRST = Scenes.shots(1, 24);
  private static final List<DemoScene.Shot> SECOND = Scenes.shots(2, 9);

  @TempDir Path folder;

  private void write(List<DemoScene.Shot> shots, IntFunction<String> name) {
    IntStream.range(0, shots.size())
        .forEach(
            k ->
                Images.write(
                    shots.get(k).frame().toImage(), folder.resolve("card/" + name.apply(k))));
  }

  private List<List<Box>> surveyed(String namePart) {
    return Survey.of(folder.resolve("card"))
        .run(folder.resolve("out"))
        .frames()
        .filter(frame -> frame.file().contains(namePart) && frame.failure().isEmpty())
        .map(FrameReport::candidates)
        .toList();
  }

  private static List<List<Box>> alone(List<DemoScene.Shot> shots) {
    return MovingObjectDetector.create().detect(Scenes.frames(shots)).stream()
        .map(Detection::candidates)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 22})
  void photosThatSpillIntoTheNextFolderStayWithTheirView(int before) {
    write(FIRST, k -> "DCIM/" + (k < before ? 100 : 101) + "RECNX/a" + k + ".png");
    write(SECOND, k -> "DCIM/102RECNX/b" + k + ".png");

    assertThat(surveyed("/a")).isEqualTo(alone(FIRST));
    assertThat(surveyed("/b")).isEqualTo(alone(SECOND));
  }

  @Test
  void datedFoldersOfTwoCamerasMakeTwoViews() {
    write(FIRST, k -> "2024/" + (k / 8) + "/" + (k / 2) + "/north/" + k + ".png");
    write(SECOND, k -> "2024/" + (k / 4) + "/" + k + "/south/" + k + ".png");

    assertThat(surveyed("north")).isEqualTo(alone(FIRST));
    assertThat(surveyed("south")).isEqualTo(alone(SECOND));
  }

  @Test
  void aSecondCamerasScatteredPhotosAreJudgedOnTheirOwn() {
    write(FIRST, k -> 2 * k + "-north.png");
    write(SECOND, k -> (4 * k + 3) + "-south.png");

    assertThat(surveyed("north")).isEqualTo(alone(FIRST));
    assertThat(surveyed("south")).isEqualTo(alone(SECOND));
  }

  @Test
  void soAreThoseOfItsOneVisit() {
    List<DemoScene.Shot> visit = SECOND.subList(0, 4);
    write(FIRST, k -> (k < 12 ? k : k + 4) + "-north.png");
    write(visit, k -> (k + 12) + "-south.png");

    assertThat(surveyed("north")).isEqualTo(alone(FIRST));
    assertThat(surveyed("south")).isNotEmpty().isSubsetOf(alone(visit));
  }

  @Test
  void aRenamedPhotoThatHidesTheViewIsStillJudgedAgainstIt() {
    write(FIRST, k -> "IMG_" + k + ".png");
    Images.write(
        Scenes.edit(FIRST.get(0).frame(), (i, rgb) -> Scenes.tone(0x503820, 1, i % 199 / 4.0))
            .toImage(),
        folder.resolve("card/bear.png"));

    assertThat(Survey.of(folder.resolve("card")).run(folder.resolve("out")).frames())
        .filteredOn(frame -> frame.file().equals("bear.png"))
        .extracting(FrameReport::status)
        .containsExactly(Status.WHOLE_VIEW_CHANGED);
  }

  @Test
  void neighbourhoodsAreBoundedAndKeepASpillWithItsFolder() {
    List<Integer> files = new ArrayList<>(List.of(9999, 9999, 2));
    files.addAll(Collections.nCopies(20_000, 2));

    List<List<Integer>> runs = Neighbourhoods.of(files, count -> "card/folder", count -> count);

    assertThat(runs.get(0)).containsExactly(9999);
    assertThat(runs.get(1)).startsWith(9999, 2);
    assertThat(runs)
        .allMatch(run -> run.size() <= 4100 && run.stream().mapToInt(count -> count).sum() >= 50);
  }
}
