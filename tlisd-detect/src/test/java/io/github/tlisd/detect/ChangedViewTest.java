package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live model never stays blind, and is not led astray. */
class ChangedViewTest {
  private static final int DOZEN = 12;
  private static final int WIDTH = 120;
  private static final int HEIGHT = 90;

  /** Wider than the view, which can creep across it. */
  private static final DemoScene SCENE = new DemoScene(WIDTH + WIDTH / 4, HEIGHT, 1);

  private static final BackgroundModel FITTED =
      MovingObjectDetector.create()
          .fit(IntStream.range(0, 12).mapToObj(j -> view(j, j % 3 == 1, 0)).toList());

  private static Frame view(int index, boolean animal, int left) {
    BufferedImage whole = SCENE.shot(index, animal).frame().toImage();
    return Frame.of("frame " + index, whole.getSubimage(left, 0, WIDTH, HEIGHT));
  }

  private static Frame stray(int index) {
    var random = new Random(index % 2);
    int[] tiles = random.ints(WIDTH * HEIGHT, 0, 1 << 24).toArray();
    return Scenes.edit(
        view(index, false, 0), (i, rgb) -> tiles[i / WIDTH / 5 * WIDTH + i % WIDTH / 5]);
  }

  private static Frame withAnAnimal(Frame frame) {
    var body = new Ellipse2D.Float(50, 55, 24, 16);
    return Scenes.edit(frame, (i, rgb) -> body.contains(i % WIDTH, i / WIDTH) ? 0x201810 : rgb);
  }

  private static Frame changed(String change, int index) {
    int[] drifts = new Random(1).ints(WIDTH * HEIGHT, 200, 230).toArray();
    return switch (change) {
      case "crept" -> view(index, false, WIDTH / 10);
      case "turned" -> view(index, false, WIDTH / 4);
      case "night" -> Scenes.grey(view(index, false, 0));
      default ->
          Scenes.retaken(
              Scenes.edit(
                  view(index, false, 0),
                  (i, rgb) ->
                      i / WIDTH < HEIGHT / 6
                          ? rgb
                          : 0x010101 * drifts[i / WIDTH / 3 * WIDTH + i % WIDTH / 3] + 12),
              index);
    };
  }

  private static BackgroundModel after(
      BackgroundModel model, int count, IntFunction<Frame> frames) {
    BackgroundModel learnt = model;
    for (int index = 20; index < 20 + count; index++) {
      learnt = learnt.learn(frames.apply(index));
    }
    return learnt;
  }

  private static byte[] saved(BackgroundModel model, Path folder) throws IOException {
    model.save(folder.resolve("model"));
    return Files.readAllBytes(folder.resolve("model"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"snow", "crept", "turned", "night"})
  void aViewThatStaysChangedIsLearntWithinADozenFrames(String change) {
    BackgroundModel model =
        after(FITTED, DOZEN, index -> index == 24 ? stray(index) : changed(change, index));

    assertThat(model.detect(changed(change, 40)).status()).isEqualTo(Status.EMPTY);
    assertThat(model.detect(withAnAnimal(changed(change, 41))).boxes()).hasSize(1);
    assertThat(model.detect(stray(0)).status()).isEqualTo(Status.UNDECIDED);
  }

  @Test
  void theViewBeforeIsKnownAtOnceWhenItComesBack() {
    BackgroundModel night = after(FITTED, DOZEN, index -> changed("night", index));

    BackgroundModel dawn = night.learn(view(40, false, 0));

    assertThat(night.detect(view(40, false, 0)).status()).isEqualTo(Status.EMPTY);
    assertThat(dawn.detect(withAnAnimal(view(41, false, 0))).status()).isEqualTo(Status.OBJECT);
    assertThat(dawn.detect(changed("night", 42)).status()).isEqualTo(Status.EMPTY);
  }

  @Test
  void aViewOfNoLastingTextureIsLearntAndLaterVouchesForNothing() {
    IntFunction<Frame> fur =
        index -> {
          int[] hairs = new Random(index).ints(WIDTH * HEIGHT, 0, 40).toArray();
          return Scenes.edit(view(0, false, 0), (i, rgb) -> 0x503820 + 0x010101 * hairs[i]);
        };

    BackgroundModel covered = after(FITTED, DOZEN, fur);
    BackgroundModel uncovered = covered.learn(view(40, false, 0));

    assertThat(covered.detect(fur.apply(40)).status()).isEqualTo(Status.EMPTY);
    assertThat(uncovered.detect(view(41, false, 0)).status()).isEqualTo(Status.EMPTY);
    assertThat(uncovered.detect(fur.apply(41)).status()).isNotEqualTo(Status.EMPTY);
  }

  @Test
  void straysBetweenItsOwnFramesLeaveNoTrace(@TempDir Path folder) throws IOException {
    BackgroundModel plain = FITTED;
    BackgroundModel mixed = FITTED;

    for (int index = 20; index < 20 + DOZEN; index++) {
      plain = plain.learn(view(index, false, 0));
      mixed = mixed.learn(stray(0)).learn(view(index, false, 0));
    }

    assertThat(saved(mixed, folder)).isEqualTo(saved(plain, folder));
  }

  @Test
  void aModelThatIsSavedAfterEveryFrameEndsUpTheSame(@TempDir Path folder) throws IOException {
    IntFunction<Frame> frames =
        index -> index < 23 || index > 36 ? view(index, index % 2 == 0, 0) : changed("snow", index);
    BackgroundModel stored = FITTED;

    for (int index = 20; index < 39; index++) {
      stored.learn(frames.apply(index)).save(folder.resolve("stored"));
      stored = BackgroundModel.load(folder.resolve("stored"));
    }

    assertThat(saved(stored, folder)).isEqualTo(saved(after(FITTED, 19, frames), folder));
  }

  @Test
  void neitherThreadsNorEarlierCallsChangeWhatIsLearnt(@TempDir Path folder) throws IOException {
    Frame frame = view(20, true, 0);
    byte[] before = saved(FITTED, folder);
    byte[] alone = saved(Parallel.using(1, () -> FITTED.learn(frame)), folder);

    FITTED.detect(frame);
    BackgroundModel afterItself = FITTED.learn(frame);
    FITTED.detect(view(21, false, 0));
    BackgroundModel afterAnother = Parallel.using(3, () -> FITTED.learn(frame));

    assertThat(alone).isNotEqualTo(before);
    assertThat(List.of(saved(afterItself, folder), saved(afterAnother, folder)))
        .allSatisfy(bytes -> assertThat(bytes).isEqualTo(alone));
    assertThat(saved(FITTED, folder)).isEqualTo(before);
  }

  @Test
  void whatWasInEveryFittedFrameLeavesTheBackgroundWhenItGoes() {
    IntFunction<Frame> bare = index -> Scenes.retaken(view(0, false, 0), index);
    BackgroundModel fitted =
        MovingObjectDetector.create()
            .fit(IntStream.range(0, 12).mapToObj(bare).map(ChangedViewTest::withAnAnimal).toList());
    ToIntFunction<BackgroundModel> error =
        model ->
            Math.abs(
                Pixels.luma(model.detect(bare.apply(0)).background().getRGB(62, 63))
                    - Pixels.luma(bare.apply(0).toImage().getRGB(62, 63)));

    assertThat(error.applyAsInt(fitted)).isGreaterThan(40);
    assertThat(error.applyAsInt(after(fitted, 2 * DOZEN, bare))).isLessThan(8);
  }
}
