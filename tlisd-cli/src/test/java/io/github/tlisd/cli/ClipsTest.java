package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.Survey;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.Images;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Photos and clips of one view as each other's background. */
class ClipsTest {
  private static final DemoScene SCENE = new DemoScene(160, 120, 1);

  @TempDir Path folder;

  /** Two seconds of one picture; wide clips are cut from its middle, as cameras do. */
  private void clip(String name, Frame frame, int height) throws IOException, InterruptedException {
    Images.write(frame.toImage(), folder.resolve("still.png"));
    Files.createDirectories(folder.resolve("card"));
    Run.ffmpeg(
            folder,
            "-loop",
            1,
            "-r",
            5,
            "-i",
            "still.png",
            "-t",
            2,
            "-vf",
            "crop=160:" + height + ",noise=alls=3:allf=t",
            "-c:v",
            "mpeg4",
            "-q:v",
            1,
            "card/" + name)
        .succeeded();
  }

  private Set<Status> statuses(String file) {
    return Survey.of(folder.resolve("card"))
        .run(folder.resolve("out"))
        .frames()
        .filter(frame -> frame.file().equals(file))
        .map(FrameReport::status)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 90})
  void photosShowWhetherAQuietClipHoldsAStillAnimal(int height)
      throws IOException, InterruptedException {
    clip("animal.mp4", SCENE.shot(31, true).frame(), height);
    assertThat(statuses("animal.mp4")).containsExactly(Status.UNDECIDED);

    SCENE
        .shots(12)
        .forEach(
            shot ->
                Images.write(
                    shot.frame().toImage(), folder.resolve("card").resolve(shot.frame().name())));
    clip("nothing.mp4", SCENE.shot(32, false).frame(), height);
    assertThat(statuses("animal.mp4")).containsExactly(Status.OBJECT);
    assertThat(statuses("nothing.mp4")).containsExactly(Status.EMPTY);
  }

  @Test
  void aVideoWhoseAnimalIsLostInDamageIsSortedForChecking()
      throws IOException, InterruptedException {
    for (int k = 0; k < 24; k++) {
      Images.write(SCENE.shot(k, k >= 20).frame().toImage(), folder.resolve(k + ".png"));
    }
    Path video = Files.createDirectory(folder.resolve("card")).resolve("a.mkv");
    Run.ffmpeg(folder, "-r", 0.1, "-i", "%d.png", "-c:v", "mjpeg", "-q:v", 2, video).succeeded();
    byte[] bytes = Files.readAllBytes(video);
    // From the start of a cluster on, so that no frame that is left shows any damage.
    int lost =
        new String(bytes, StandardCharsets.ISO_8859_1)
            .indexOf("\u001fC\u00b6u", bytes.length * 2 / 3);
    Arrays.fill(bytes, lost, bytes.length, (byte) 0);
    Files.write(video, bytes);

    assertThat(statuses("a.mkv")).containsExactlyInAnyOrder(Status.EMPTY, Status.FAILED);
    assertThat(Run.of("sort", folder.resolve("out"), "--to", folder.resolve("sorted")).out())
        .contains("1 check, 0 empty");
  }

  @Test
  void clipsAreTheBackgroundOfALonePhotoOfTheirViewOnly() throws IOException, InterruptedException {
    for (int k = 0; k < 4; k++) {
      clip(k + ".mp4", SCENE.shot(k, false).frame(), 120);
    }
    Images.write(SCENE.shot(31, true).frame().toImage(), folder.resolve("card/photo.jpg"));
    assertThat(statuses("photo.jpg")).containsExactly(Status.OBJECT);

    Images.write(
        Frame.of("", 160, 120, new Random(1).ints(160 * 120).toArray()).toImage(),
        folder.resolve("card/photo.jpg"));
    assertThat(statuses("photo.jpg")).containsExactly(Status.UNDECIDED);
  }
}
