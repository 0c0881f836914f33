package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Report;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The report in headless Chromium. */
class ReportTest {
  private static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=document.title='owned'>.jpg",
          "a#b?c%41&amp;\"'\\.jpg",
          "<!--<script>.jpg",
          "x<" + "/script><script>document.title='owned'<" + "/script>.jpg");
  private static ChromeDriver browser;

  @TempDir static Path downloads;
  @TempDir Path folder;

  private static File onPath(String... names) {
    Optional<File> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(dir -> Arrays.stream(names).map(name -> new File(dir, name)))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(
        found.isPresent() || System.getenv("CI") != null,
        "Skipped: " + names[0] + " is not on the PATH");
    return found.orElseThrow();
  }

  @BeforeAll
  static void start() {
    var options =
        new ChromeOptions()
            .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1300,900");
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  @Test
  void hostileNamesStayTextAndTheirPicturesLoad() throws IOException {
    Path card = new DemoScene(200, 150, 1).write(12, folder.resolve("scene"));
    for (int k = 0; k < 3; k++) {
      Files.move(card.resolve("in00000" + (3 * k + 2) + ".jpg"), card.resolve(HOSTILE.get(k)));
    }
    Files.createDirectories(card.resolve(HOSTILE.get(3)).getParent());
    Files.createFile(card.resolve(HOSTILE.get(3)));
    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    browser.get(folder.resolve("out/report.html").toUri().toString());

    assertThat(text("#summary"))
        .isEqualTo("13 frames: 8 kept, 0 undecided, 4 below the cut, 1 skipped");
    assertThat(browser.findElements(By.cssSelector(".frame .name")))
        .extracting(element -> element.getText())
        .containsAll(HOSTILE.subList(0, 3));
    assertThat(text("#skipped li")).startsWith(HOSTILE.get(3));
    assertThat(
            browser.executeScript(
                "return Promise.all([...document.querySelectorAll('.frame img')].map(i =>"
                    + " i.decode().then(() => i.naturalWidth)))"))
        .isEqualTo(Collections.nCopies(8, 800L));
    browser.findElement(By.cssSelector(".frame")).click();
    for (int k = 0; k < 8; k++) {
      assertThat(shownWidth()).as("the original, not its preview").isEqualTo(200L);
      press(Keys.RIGHT);
    }
    assertThat(text("#detail .captions")).contains("Background", "Illumination", "Objects");
    assertThat(Path.of(URI.create(browser.findElement(By.id("mask")).getDomProperty("href"))))
        .exists();
    assertThat(browser.getTitle()).isEqualTo("TLISD report");
  }

  @Test
  void theReadmesStepsLeadFromACardToSortedFoldersWithACorrection()
      throws IOException, InterruptedException {
    Path card =
        Files.move(
            new DemoScene(200, 150, 1).write(12, folder.resolve("scene")), folder.resolve("card"));
    Files.move(card.resolve("in000001.jpg"), card.resolve("=a, \"b\".jpg"));
    List<Object[]> steps =
        Files.readAllLines(Run.ROOT.resolve("README.md")).stream()
            .map(String::strip)
            .filter(line -> line.matches("\\./tlisd (detect|sort) .*"))
            .map(
                line ->
                    Arrays.stream(line.split(" +"))
                        .skip(1)
                        .map(
                            word ->
                                word.matches("card|results|sorted") ? folder.resolve(word) : word)
                        .toArray())
            .toList();
    assertThat(steps).hasSize(2);

    Run.of(steps.get(0)).succeeded();
    browser.get(folder.resolve("results/report.html").toUri().toString());
    choose("show", "a sample of the empty");
    assertThat(names()).hasSize(4).endsWith("=a, \"b\".jpg");
    String third = names().get(2);
    browser.findElements(By.cssSelector(".frame")).get(2).click();
    press("n", "y", Keys.ESCAPE);
    browser.navigate().refresh();
    assertThat(text("#summary")).startsWith("12 frames: 9 kept");
    assertThat(text("#unsaved")).contains("not saved");
    browser.findElement(By.id("save")).click();
    Path saved = downloads.resolve("verdicts.csv");
    for (int tries = 0; tries < 600 && saved.toFile().length() == 0; tries++) {
      Thread.sleep(50);
    }
    assertThat(Files.readAllLines(saved))
        .containsExactlyInAnyOrder("file,object", third + ",no", "\"'=a, \"\"b\"\".jpg\",yes");
    Files.move(saved, folder.resolve("results/verdicts.csv"));

    assertThat(Run.of(steps.get(1)).succeeded().out())
        .startsWith("12 files: 9 object, 0 check, 3 empty");
    assertThat(folder.resolve("sorted/object/=a, \"b\".jpg")).exists();
    Run.of(steps.get(0)).succeeded();
    browser.executeScript("localStorage.clear()");
    browser.navigate().refresh();
    choose("show", "marked by me");
    assertThat(names()).hasSize(2);
  }

  @Test
  void aFrameOpensLargeWithItsAidsOnAPhoneToo() throws IOException {
    Path card = new DemoScene(200, 150, 1).write(12, folder.resolve("scene"));
    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    browser.findElement(By.cssSelector(".frame")).click();
    WebElement stage = browser.findElement(By.id("stage"));
    assertThat(stage.getSize().width).isGreaterThan(700);

    double usual = brightness(stage);
    press("b");
    assertThat(brightness(stage)).isGreaterThan(usual + 25);
    press("l");
    assertThat(browser.findElement(By.id("outline")).isDisplayed()).isFalse();

    Files.move(card, folder.resolve("elsewhere"));
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    try {
      press(Keys.RIGHT);
      assertThat(shownWidth()).as("the preview, for want of the original").isEqualTo(800L);
      assertThat(stage.getSize().width).isBetween(300, 360);
      assertThat(
              browser.executeScript(
                  "return Math.max(document.documentElement.scrollWidth, dialog.scrollWidth) <="
                      + " 360"))
          .isEqualTo(true);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void twentyThousandFramesArePagedRankedAndFiltered() {
    Stream<FrameRow> rows =
        IntStream.range(0, 20_000)
            .mapToObj(
                n ->
                    new FrameRow(
                        new FrameRecord(
                            "site/cam" + n / 5000 + "/f" + n + ".jpg",
                            -1,
                            0,
                            Double.NaN,
                            LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(n),
                            null,
                            n == 0 ? Status.UNDECIDED : n < 4000 ? Status.EMPTY : Status.OBJECT,
                            n == 0 ? "too few" : null,
                            40,
                            30,
                            List.of(new Box(1, 1, 9, 9, n / 2e4)),
                            0.1,
                            "f" + n),
                        null,
                        n < 4000 ? 0 : n / 10));
    AtomicFiles.write(folder.resolve("report.html"), out -> Report.write(rows, "./", out));
    browser.get(folder.resolve("report.html").toUri().toString());

    assertThat(text("#summary")).startsWith("20000 frames: 16000 kept, 1 undecided");
    assertThat(names()).as("only one page is drawn").hasSize(60).startsWith("site/cam3/f19999.jpg");
    browser.findElement(By.id("page")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "101", Keys.ENTER);
    assertThat(names()).startsWith("site/cam2/f13999.jpg");
    choose("order", "most doubtful first");
    assertThat(names()).startsWith("site/cam0/f0.jpg", "site/cam0/f4000.jpg");
    choose("folder", "site/cam1");
    choose("show", "events");
    assertThat(text("#pages")).isEqualTo("of 9");
    browser.findElement(By.cssSelector(".frame")).click();
    assertThat(names()).hasSize(10).startsWith("site/cam1/f5000.jpg");
    choose("show", "object");
    browser.executeScript(
        "byId('from').value = byId('to').value = '2024-09-01'; byId('to').onchange()");
    assertThat(names()).hasSize(24);
    browser.findElement(By.id("cut")).sendKeys(Keys.END, Keys.LEFT);
    assertThat(text("#summary")).startsWith("20000 frames: 200 kept, 1 undecided");
    browser.findElement(By.id("timeline")).click();
    assertThat(text("#detail h2")).matches(".*f(99|100)\\d\\d.jpg");
  }

  private static void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private static void choose(String list, String option) {
    browser
        .findElement(By.xpath("//select[@id='" + list + "']/option[.='" + option + "']"))
        .click();
  }

  private static List<String> names() {
    return ((List<?>)
            browser.executeScript(
                "return [...document.querySelectorAll('.frame .name')].map(name =>"
                    + " name.textContent)"))
        .stream().map(String::valueOf).toList();
  }

  private static Object shownWidth() {
    return browser.executeAsyncScript(
        "const wait = () => byId('original').complete && byId('original').naturalWidth ?"
            + " arguments[0](byId('original').naturalWidth) : setTimeout(wait, 20); wait()");
  }

  private static double brightness(WebElement element) throws IOException {
    shownWidth();
    BufferedImage shot =
        ImageIO.read(new ByteArrayInputStream(element.getScreenshotAs(OutputType.BYTES)));
    return Arrays.stream(Frame.of("", shot).rgb()).map(Pixels::luma).average().orElseThrow();
  }
}
