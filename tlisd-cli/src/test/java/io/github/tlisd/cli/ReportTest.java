package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.report.Report;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Original;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The report in headless Chromium. */
class ReportTest extends InChromium {
  private static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=document.title='owned'>.jpg",
          "a#b?c%41&amp;\"'\\.jpg",
          "<!--<script>.jpg",
          "x<" + "/script><script>document.title='owned'<" + "/script>.jpg");

  @AfterEach
  void forget() {
    page.forget();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hostileNamesStayTextAndTheirPicturesLoad(boolean served) throws IOException {
    Path card = new DemoScene(200, 150, 1).write(12, folder.resolve("scene"));
    for (int k = 0; k < 3; k++) {
      Files.move(card.resolve("in00000" + (3 * k + 2) + ".jpg"), card.resolve(HOSTILE.get(k)));
    }
    Files.createDirectories(card.resolve(HOSTILE.get(3)).getParent());
    Files.createFile(card.resolve(HOSTILE.get(3)));
    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    try (var review = new Reviewing(folder.resolve("out"))) {
      page.open(served ? review.address() : folder.resolve("out/report.html").toUri().toString());
      assertThatNamesAreTextAndPicturesLoad();
    }
  }

  private static void assertThatNamesAreTextAndPicturesLoad() {
    assertThat(page.text("#summary")).isEqualTo("13 files: 8 object, 1 check, 4 empty");
    assertThat(page.names()).containsAll(HOSTILE.subList(0, 3));
    assertThat(page.text("#skipped li")).startsWith(HOSTILE.get(3));
    assertThat(
            page.script(
                "return Promise.all([...document.querySelectorAll('.frame img')].map(i =>"
                    + " i.decode().then(() => i.naturalWidth)))"))
        .isEqualTo(Collections.nCopies(8, 800L));
    page.click(".frame");
    for (int k = 0; k < 8; k++) {
      assertThat(page.shownWidth()).as("the original, not its preview").isEqualTo(200L);
      page.press(Keys.RIGHT);
    }
    page.press(Keys.LEFT);
    assertThat(page.text("#detail .captions")).contains("Background", "Illumination", "Objects");
    assertThat(
            page.script(
                "const mask = new Image(); mask.src = byId('mask').href; return"
                    + " mask.decode().then(() => mask.width)"))
        .isEqualTo(200L);
    assertThat(page.browser().getTitle()).isEqualTo("TLISD report");
  }

  @Test
  void aFrameOpensLargeWithItsAidsOnAPhoneToo() throws IOException {
    Path card = new DemoScene(200, 150, 1).write(12, folder.resolve("scene"));
    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    page.openFileIn(folder.resolve("out"));
    page.click(".frame");
    WebElement stage = page.find("#stage");
    assertThat(stage.getSize().width).isGreaterThan(700);

    double usual = brightness(stage);
    page.press("b");
    assertThat(brightness(stage)).isGreaterThan(usual + 25);
    page.press("z");
    Rectangle box = page.find("#stage .boxes div").getRect();
    assertThat(page.find("#original").getSize().width)
        .isGreaterThanOrEqualTo(2 * stage.getSize().width - 2);
    assertThat(box.x)
        .isBetween(stage.getRect().x, stage.getRect().x + stage.getSize().width - box.width);
    stage.click();
    assertThat(page.find("#original").getSize()).isEqualTo(stage.getSize());
    page.press("l");
    assertThat(page.find("#outline").isDisplayed()).isFalse();

    Files.move(card, folder.resolve("elsewhere"));
    ((ChromeDriver) page.browser())
        .executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    try {
      page.press(Keys.RIGHT);
      assertThat(page.shownWidth()).as("the preview, for want of the original").isEqualTo(800L);
      assertThat(stage.getSize().width).isBetween(300, 360);
      assertThat(
              page.script(
                  "return Math.max(document.documentElement.scrollWidth, dialog.scrollWidth) <="
                      + " 360"))
          .isEqualTo(true);
    } finally {
      ((ChromeDriver) page.browser())
          .executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  private static FrameRow row(int n) {
    return new FrameRow(
        new FrameRecord(
            "site/cam" + n / 50_000 + "/f" + n + ".jpg",
            -1,
            0,
            Double.NaN,
            LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(n),
            null,
            n == 0 ? Status.UNDECIDED : n < 40_000 ? Status.EMPTY : Status.OBJECT,
            n == 0 ? "too few" : null,
            40,
            30,
            List.of(new Box(1, 1, 9, 9, n / 2e5)),
            0.1,
            "f" + n,
            List.of()),
        new Original(new Content(1000, n), 1 + n / 50_000, -1, null),
        null,
        n < 40_000 ? 0 : n / 10);
  }

  @Test
  void twoHundredThousandFramesArePagedRankedAndFiltered() {
    Stream<FrameRow> rows = IntStream.range(0, 200_000).mapToObj(ReportTest::row);
    AtomicFiles.write(
        folder.resolve("report.html"),
        out -> Report.write(rows, Verdicts.NONE, "./", Map.of(), out));
    page.openFileIn(folder);
    assertThat(page.text("#summary"))
        .isEqualTo("200000 files: 160000 object, 1 check, 39999 empty");
    assertThat(page.names())
        .as("only one page is drawn")
        .hasSize(60)
        .startsWith("site/cam0/f49999.jpg");
    page.choose("order", "most confident first");
    page.find("#page").sendKeys(Keys.chord(Keys.CONTROL, "a"), "101", Keys.ENTER);
    assertThat(page.names()).startsWith("site/cam3/f193999.jpg");

    page.choose("order", "most doubtful first");
    assertThat(page.names()).startsWith("site/cam0/f0.jpg", "site/cam0/f40000.jpg");
    page.choose("folder", "site/cam1");
    page.choose("show", "events");
    assertThat(page.text("#pages")).isEqualTo("of 84");
    page.click(".frame");
    assertThat(page.names()).hasSize(10).startsWith("site/cam1/f50000.jpg");

    page.choose("order", "each camera by confidence");
    page.choose("show", "object");
    page.click(".below");
    assertThat(page.text("#summary")).startsWith("200000 files: 110001 object");
    assertThat(page.text("#saving")).startsWith("49999 marks not saved yet");
    page.click("#undo");
    page.script("byId('from').value = byId('to').value = '2030-09-01'; byId('to').onchange()");
    assertThat(page.names()).hasSize(24);
    page.click("#timeline");
    assertThat(page.text("#detail h2")).matches(".*f(99|100)\\d\\d\\d.jpg");
  }

  private static double brightness(WebElement element) throws IOException {
    page.shownWidth();
    BufferedImage shot =
        ImageIO.read(new ByteArrayInputStream(element.getScreenshotAs(OutputType.BYTES)));
    return Arrays.stream(Frame.of("", shot).rgb()).map(Pixels::luma).average().orElseThrow();
  }
}
