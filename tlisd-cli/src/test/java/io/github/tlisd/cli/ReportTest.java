package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The report in headless Chromium. */
class ReportTest {
  private static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=document.title='owned'>.jpg",
          "a#b?c%41&amp;\"'\\.jpg",
          "<!--<script>.jpg",
          "x<" + "/script><script>document.title='owned'<" + "/script>.jpg");
  private static ChromeDriver browser;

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
    Path card = new DemoScene(120, 90, 1).write(12, folder.resolve("scene"));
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
        .isEqualTo(Collections.nCopies(8, 480L));
    browser.findElement(By.cssSelector(".frame")).click();
    assertThat(text("#detail .captions")).contains("Background", "Illumination", "Objects");
    assertThat(Path.of(URI.create(browser.findElement(By.id("mask")).getDomProperty("href"))))
        .exists();
    assertThat(browser.getTitle()).isEqualTo("TLISD report");
  }

  @Test
  void tenThousandFramesArePagedRankedAndFiltered() {
    Report.write(
        IntStream.range(0, 10_000)
            .mapToObj(
                n ->
                    new FrameRecord(
                        "f" + n + ".jpg",
                        -1,
                        0,
                        Double.NaN,
                        null,
                        n == 0 ? Status.UNDECIDED : Status.OBJECT,
                        n == 0 ? "too few" : null,
                        40,
                        30,
                        List.of(new Box(1, 1, 9, 9, n / 1e4)),
                        0.1,
                        "f" + n)),
        folder.resolve("report.html"));
    browser.get(folder.resolve("report.html").toUri().toString());
    assertThat(text("#summary")).startsWith("10000 frames: 8000 kept, 1 undecided");
    assertThat(browser.findElements(By.cssSelector(".frame"))).hasSize(60);
    assertThat(text(".frame .name")).isEqualTo("f9999.jpg");
    browser.findElement(By.id("next")).click();
    assertThat(text(".frame .name")).isEqualTo("f9939.jpg");
    browser.findElement(By.id("cut")).sendKeys(Keys.END, Keys.LEFT);
    assertThat(text("#summary")).startsWith("10000 frames: 100 kept, 1 undecided");
    browser.findElement(By.id("timeline")).click();
    assertThat(text("#detail h2")).matches("f(49|50)\\d\\d.jpg");
  }
}
