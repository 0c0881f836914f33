package io.github.tlisd.detect.internal.cameras;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.Frames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Real cameras in one folder, with only their views to tell them: the figures of formats.md. */
class MixedCardsTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 5, 1, 0, 0);
  private static final int BURST = 3;
  private static final int HOURS_LATER = 3 * 3600;

  private static final List<List<Photo>> CARDS = new ArrayList<>();

  /** Two photos, seconds apart. */
  private record Step(boolean ofOneCamera, boolean takenForOne) {}

  @BeforeAll
  static void read() throws IOException {
    Path data = Path.of(System.getProperty("tlisd.root"), "../shared/data/more-traps").normalize();
    assumeTrue(Files.exists(data), "Skipped: the benchmark data is not in " + data);
    try (Stream<Path> files = Files.walk(data)) {
      for (Path folder : files.filter(path -> path.endsWith("IMG_0001.JPG")).sorted().toList()) {
        List<Frame> frames = Frames.read(folder.getParent());
        CARDS.add(Parallel.map(frames.size(), k -> photo(frames.get(k))));
      }
    }
  }

  private static Photo photo(Frame frame) {
    var traits = new Traits("", "", Grain.of(frame));
    return new Photo(frame.name(), frame.time().orElse(null), null, traits, Fingerprint.of(frame));
  }

  /** Bursts in random turns. The other camera's follows within seconds if it is lit alike. */
  private static List<Step> mixed(List<List<Photo>> cards, Random random) {
    List<Photo> folder = new ArrayList<>();
    List<Integer> truth = new ArrayList<>();
    int[] left = cards.stream().mapToInt(List::size).toArray();
    int second = 0;
    while (left[0] + left[1] > 0) {
      int camera = random.nextInt(left[0] + left[1]) < left[0] ? 0 : 1;
      List<Photo> card = cards.get(camera);
      for (int shot = 0; shot < BURST && left[camera] > 0; shot++) {
        Photo photo = card.get(card.size() - left[camera]--);
        boolean soon =
            !folder.isEmpty()
                && (truth.get(truth.size() - 1) != camera
                    ? new Turn(folder.get(folder.size() - 1), photo).isLitAlike()
                    : shot > 0 && follows(card.get(card.size() - left[camera] - 2), photo));
        second += soon ? 2 : HOURS_LATER;
        LocalDateTime time = START.plusSeconds(second);
        folder.add(new Photo(time + ".JPG", time, null, photo.traits(), photo.fingerprint()));
        truth.add(camera);
      }
    }
    return steps(folder, truth);
  }

  private static boolean follows(Photo last, Photo next) {
    return new Turn(last, next).isUnexplained();
  }

  private static List<Step> steps(List<Photo> folder, List<Integer> truth) {
    Map<String, String> cameraOf = new HashMap<>();
    for (List<Photo> camera : SharedFolder.cameras(folder)) {
      camera.forEach(photo -> cameraOf.put(photo.file(), camera.get(0).file()));
    }
    List<Step> steps = new ArrayList<>();
    for (int k = 1; k < folder.size(); k++) {
      if (new Turn(folder.get(k - 1), folder.get(k)).isSudden()) {
        steps.add(
            new Step(
                truth.get(k - 1).equals(truth.get(k)),
                cameraOf.get(folder.get(k - 1).file()).equals(cameraOf.get(folder.get(k).file()))));
      }
    }
    return steps;
  }

  private static double shareRight(List<Step> steps, boolean ofOneCamera) {
    return steps.stream()
        .filter(step -> step.ofOneCamera == ofOneCamera)
        .mapToInt(step -> step.takenForOne == ofOneCamera ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void noCameraIsSplitWhenAlone() {
    assertThat(CARDS)
        .hasSizeGreaterThan(10)
        .allMatch(card -> SharedFolder.cameras(card).size() == 1);
  }

  @Test
  void everyPairIsPartedAtNearlyEveryTurn() {
    var random = new Random(1);
    List<Step> steps = new ArrayList<>();
    for (int k = 0; k < CARDS.size(); k++) {
      for (List<Photo> other : CARDS.subList(0, k)) {
        steps.addAll(mixed(List.of(CARDS.get(k), other), random));
      }
    }
    assertThat(shareRight(steps, false)).as("turns that part the cameras").isGreaterThan(0.99);
    assertThat(shareRight(steps, true)).as("steps that keep a burst whole").isOne();
  }
}
