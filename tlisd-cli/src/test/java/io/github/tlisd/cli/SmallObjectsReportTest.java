package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.OutputType;

/** From the advice to use --small-objects to the close-ups in the report. */
class SmallObjectsReportTest extends InChromium {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 270;
  private static final int VISITED = 4;

  /** A plain, every five minutes by the names, with two far animals in one photo. */
  private Path timeLapse() throws IOException {
    Path card = Files.createDirectories(folder.resolve("card"));
    double[] streaks = new Random(0).doubles(WIDTH * HEIGHT / 8, 100, 120).toArray();
    for (int j = 0; j < 10; j++) {
      var random = new SplittableRandom(j).split();
      double light = random.nextDouble(0.8, 1.2);
      int[] rgb = new int[WIDTH * HEIGHT];
      for (int i = 0; i < rgb.length; i++) {
        boolean animal = j == VISITED && i / WIDTH / 2 == 60 && i % WIDTH / 2 % 100 == 50;
        double level = (animal ? 0.6 : 1) * light * streaks[i / 8] + random.nextGaussian();
        rgb[i] = Pixels.pack(level, level, 0.7 * level);
      }
      ImageIO.write(
          Pixels.image(rgb, WIDTH, HEIGHT),
          "png",
          card.resolve("20240601_08%02d00.png".formatted(5 * j)).toFile());
    }
    return card;
  }

  @Test
  void aTimeLapseGetsTheAdviceAndThenCloseUpsThatBlink() throws IOException {
    Path card = timeLapse();
    Path out = folder.resolve("out");
    assertThat(Run.of("detect", card, "--out", out).succeeded().out())
        .contains("0 object", "--small-objects");

    assertThat(Run.of("detect", card, "--out", out, "--small-objects").succeeded().out())
        .contains("1 object")
        .doesNotContain("--small-objects");

    assertThat(out.resolve("run.json")).content().containsPattern("\"small_objects\" ?: true");
    page.openFileIn(out);
    assertThatCloseUpsShowAndBlink();
    try (var review = new Reviewing(out)) {
      page.open(review.address());
      assertThatCloseUpsShowAndBlink();
    }
    page.forget();

    Run.of("detect", card, "--out", out).succeeded();
    assertThat(out.resolve("specks/20240601_082000.png")).doesNotExist();
  }

  private static void assertThatCloseUpsShowAndBlink() throws IOException {
    assertThat(page.texts(".frame .close-up")).hasSize(2);
    page.click(".frame");
    assertThat(page.texts("#specks .speck"))
        .hasSize(2)
        .allMatch(text -> text.contains("Background"));
    page.script(
        "return Promise.all([...document.querySelectorAll('#specks img')].map(image =>"
            + " image.decode()))");
    assertThat(page.find("#specks .seen").getSize().width).isGreaterThan(4 * 32);
    int usual = darkest("#specks .usual");
    assertThat(darkest("#specks .seen")).isLessThan(usual - 15);

    page.press("k");
    // To the second half of a blink.
    page.script(
        "document.getAnimations().forEach(blink => { blink.pause(); blink.currentTime = 750; })");

    assertThat(darkest("#specks .seen")).isCloseTo(usual, Offset.offset(3));
    page.click("#specks .speck");
    assertThat(page.find("#stage").getDomAttribute("class")).contains("zoomed");
    page.closeFrame();
  }

  /** In the middle of a close-up, as the screen shows it. */
  private static int darkest(String selector) throws IOException {
    BufferedImage shot =
        ImageIO.read(
            new ByteArrayInputStream(page.find(selector).getScreenshotAs(OutputType.BYTES)));
    int side = shot.getWidth() / 3;
    return Arrays.stream(Frame.of("", shot.getSubimage(side, side, side, side)).rgb())
        .map(Pixels::luma)
        .min()
        .orElseThrow();
  }
}
