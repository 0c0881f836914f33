package io.github.tlisd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Three cameras, one of them longer than two windows and one in two folders, and a damaged photo.
 */
final class GeneratedSurvey {
  static final int FILES = 24 + 20 + 210 + 1;

  private GeneratedSurvey() {}

  static Path write(Path folder) throws IOException {
    List<String> cameras = List.of("north/cam 1", "north/cam 10", "south");
    int[] lengths = {24, 20, 210};
    for (int camera = 0; camera < lengths.length; camera++) {
      for (DemoScene.Shot shot : new DemoScene(96, 72, camera).shots(lengths[camera])) {
        Images.write(
            shot.frame().toImage(),
            folder.resolve(cameras.get(camera)).resolve(shot.frame().name()));
      }
    }
    Files.move(
        folder.resolve("north/cam 10/in000020.jpg"),
        Files.createDirectory(folder.resolve("north/cam 11")).resolve("in000001.jpg"));
    Files.write(
        folder.resolve("south/broken.jpg"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("south/in000001.jpg")), 900));
    return folder;
  }

  static void assertSameResults(Path actual, Path expected) throws IOException {
    assertThat(actual.resolve("detections.json"))
        .hasSameBinaryContentAs(expected.resolve("detections.json"));
    assertThat(masks(actual)).isNotEmpty().isEqualTo(masks(expected));
    for (Path mask : masks(expected)) {
      assertThat(actual.resolve(mask)).hasSameBinaryContentAs(expected.resolve(mask));
    }
  }

  private static List<Path> masks(Path out) throws IOException {
    try (Stream<Path> files = Files.walk(out.resolve("masks"))) {
      return files.filter(Files::isRegularFile).map(out::relativize).sorted().toList();
    }
  }
}
