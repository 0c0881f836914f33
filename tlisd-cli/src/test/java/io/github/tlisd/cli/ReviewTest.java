package io.github.tlisd.cli;

import static io.github.tlisd.cli.Cards.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.FileErrors;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Round trips through {@code tlisd review}, in real browsers. */
class ReviewTest extends RoundTrips {
  private void assertThatThePilesAreThoseOfSort() throws IOException {
    page.settle();
    assertThat(sort().out()).startsWith(page.text("#summary"));
  }

  private Object[] step(String line) {
    return Arrays.stream(line.split(" +"))
        .skip(1)
        .map(word -> word.matches("card|results|sorted") ? folder.resolve(word) : word)
        .toArray();
  }

  private void followTheReadme(Page in) throws IOException {
    List<String> steps =
        Files.readAllLines(Run.ROOT.resolve("README.md")).stream()
            .map(String::strip)
            .filter(line -> line.matches("\\./tlisd (detect|review|sort) .*"))
            .toList();
    assertThat(steps)
        .extracting(line -> line.split(" ")[1])
        .containsExactly("detect", "review", "sort");
    Run.of(step(steps.get(0))).succeeded();
    Object[] reviewed = Arrays.stream(step(steps.get(1))).skip(1).toArray();
    try (var review = new Reviewing(reviewed)) {
      in.open(review.address());
      assertThat(in.text("#summary")).isEqualTo("12 files: 8 object, 1 check, 3 empty");
      in.mark(name(7), "n");
      in.settle();
      in.mark(name(9), "y");
      in.settle();
      assertThat(Cards.verdicts(results)).containsExactly(name(7) + " no", name(9) + " yes");
      assertThat(Cards.column(results.resolve("events.csv"), "best_frame"))
          .contains(name(9))
          .doesNotContain(name(7));
    }
    Run.of(step(steps.get(0))).succeeded();
    try (var review = new Reviewing(reviewed)) {
      in.open(review.address());
      in.mark(name(7), "u");
      in.settle();
      in.click("#finish");
      review.awaitEnd();
    }
    assertThat(Run.of(step(steps.get(0))).succeeded().err()).doesNotContain("Moved");
    assertThat(Cards.verdicts(results)).containsExactly(name(9) + " yes");
    assertThat(Run.of(step(steps.get(2))).succeeded().out().lines())
        .containsExactly(
            "12 files: 9 object, 1 check, 2 empty",
            "1 verdict applied, of which 1 overruled the detector");
    assertThat(folder.resolve("sorted/object/" + name(9))).exists();
  }

  @Test
  void theReadmesStepsLeadFromACardToSortedFoldersAndNoMarkComesBack() throws IOException {
    followTheReadme(page);
  }

  @Test
  void theSameInFirefoxWhereAFileForgetsItsMarksWithItsFolder() throws IOException {
    try (Page firefox = Page.inFirefox(downloads)) {
      followTheReadme(firefox);
      Files.delete(results.resolve("verdicts.csv"));
      detect();
      firefox.openFileIn(results);
      firefox.mark(name(1), "n");
      firefox.saveInto(results);
      results = Files.move(results, folder.resolve("renamed"));
      firefox.openFileIn(results);
      firefox.mark(name(2), "n");
      assertThat(firefox.questionOnSaving()).contains("would lack them");
      detect();
      firefox.openFileIn(results);
      firefox.saveInto(results);
      assertThat(Cards.verdicts(results)).containsExactly(name(1) + " no", name(2) + " no");
    }
  }

  @Test
  void aRenamedFolderKeepsItsVerdictsAndMovedOriginalsAreFound() throws IOException {
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      page.mark(name(1), "n");
      page.settle();
    }
    results = Files.move(results, folder.resolve("renamed"));
    Path moved = Files.move(card, folder.resolve("moved"));
    try (var review = new Reviewing(results)) {
      assertThat(review.warnings()).contains("Only previews", "--from");
      page.open(review.address());
      page.click(".frame");
      assertThat(page.shownWidth()).as("the preview").isEqualTo(640L);
      page.closeFrame();
      page.mark(name(2), "n");
      page.settle();
    }
    assertThat(Cards.verdicts(results)).containsExactly(name(1) + " no", name(2) + " no");
    try (var review = new Reviewing(results, "--from", moved)) {
      page.open(review.address());
      page.script("showDetail({ list: frames }, 0)");
      assertThat(page.shownWidth()).as("the original").isEqualTo(160L);
    }
  }

  @Test
  void oneCardsMarksAreNotTheNextCards() throws IOException {
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      page.click(".below");
      page.settle();
      assertThat(page.text("#summary")).isEqualTo("12 files: 1 object, 0 check, 11 empty");
    }
    Cards.write(card, 2);
    Path elsewhere = folder.resolve("elsewhere");
    FileUtils.copyDirectory(
        results.toFile(), elsewhere.toFile(), file -> !file.getName().equals(".tlisd"));
    assertThat(Run.of("sort", elsewhere, "--to", folder.resolve("early")).succeeded().out())
        .startsWith("12 files: 0 object, 12 check, 0 empty");

    assertThat(detect().err()).contains("given for other photos");
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      assertThat(page.text("#summary")).startsWith("12 files: 8 object");
      assertThat(page.marked()).isEmpty();
      page.mark(name(0), "y");
      assertThatThePilesAreThoseOfSort();
    }
    assertThat(Cards.verdicts(results)).as("those of both cards").hasSize(9);
  }

  @Test
  void allBelowAFrameOfOneCameraAreMarkedInOneStepAndUndone() throws IOException {
    card = folder.resolve("two");
    Cards.write(card.resolve("north"), 1);
    Cards.write(card.resolve("south"), 2);
    Images.write(
        new BufferedImage(160, 120, BufferedImage.TYPE_INT_RGB),
        card.resolve("north/20240501_230000.png"));
    detect();
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      page.choose("show", "not yet marked");
      assertThat(page.texts("#frames h2")).containsExactly("Camera 1: north", "Camera 2: south");
      assertThat(page.texts(".verdict").subList(0, 12))
          .map(text -> text.substring(0, 4))
          .isSortedAccordingTo(Comparator.reverseOrder());
      List<String> ranked = page.names();
      page.mark(ranked.get(5), "y");
      page.settle();
      page.choose("show", "all frames");
      page.click(".below", 2);
      assertThat(page.text("#step")).startsWith("Marked 8 frames as empty; left 1");
      assertThatThePilesAreThoseOfSort();
      page.choose("show", "not yet marked");
      assertThat(page.names())
          .hasSize(16)
          .startsWith(ranked.get(0), ranked.get(1), ranked.get(2), "north/20240501_230000.png");

      page.click("#undo");
      assertThatThePilesAreThoseOfSort();
      assertThat(Cards.verdicts(results)).containsExactly(ranked.get(5) + " yes");
      page.marked();
      page.click("#unmark-all");
      page.settle();
      assertThat(Cards.verdicts(results)).isEmpty();
    }
  }

  @Test
  void anEventIsMarkedWholeAndItsCoverIsThatOfTheTable() throws IOException {
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      String best = Cards.column(results.resolve("events.csv"), "best_frame").get(0);
      page.mark(name(0), "y");
      page.settle();
      assertThat(Cards.column(results.resolve("events.csv"), "best_frame")).startsWith(best);
      page.mark(best, "n");
      page.settle();
      page.choose("order", "as shot");
      page.choose("show", "events");
      assertThat(page.names())
          .isEqualTo(Cards.column(results.resolve("events.csv"), "best_frame"))
          .doesNotContain(best, name(0));

      page.click(".all-no");
      assertThatThePilesAreThoseOfSort();
      assertThat(page.text("#summary")).isEqualTo("12 files: 4 object, 0 check, 8 empty");
      assertThat(page.names()).containsExactly(name(7), name(8), name(10), name(11));
      page.click(".frame", 1);
      page.click("#event-yes");
      page.settle();
      assertThat(Cards.verdicts(results)).hasSize(7).contains(name(8) + " yes");
      page.click(".frame");
      page.click("#whole-no");
      page.settle();
      assertThat(Cards.verdicts(results)).hasSize(7).contains(name(8) + " no");
      new Actions(page.browser()).keyDown(Keys.CONTROL).sendKeys("z").keyUp(Keys.CONTROL).perform();
      page.settle();
      assertThat(Cards.verdicts(results)).contains(name(8) + " yes");
    }
  }

  @Test
  void aNewReviewOpensWhereTheLastOneEnded() throws IOException {
    try (var review = new Reviewing(results)) {
      page.open(review.address());
      page.choose("order", "as shot");
      page.choose("show", "not yet marked");
      page.click(".frame", 4);
      page.press("y", "y");
      page.settle();
      Path place = results.resolve(".tlisd/place");
      Page.waitUntil(
          "the place is kept",
          () ->
              Files.exists(place)
                  && FileErrors.reading(place, () -> Files.readString(place))
                      .contains("\"open\":\"" + name(6)));
    }
    try (var review = new Reviewing(results)) {
      page.browser().get(review.address());
      assertThat(page.text("#detail h2")).endsWith(name(6));
      page.closeFrame();
      assertThat(page.names()).hasSize(10);
      assertThat(page.text(".frame:focus .name")).isEqualTo(name(6));
    }
  }

  @Test
  void aKillLosesNoMarkThatWasShownAsSavedAndThePageSaysWhichAreNot()
      throws IOException, InterruptedException {
    Path opened = folder.resolve("opened");
    Path browser =
        Files.writeString(folder.resolve("browser"), "#!/bin/sh\necho \"$1\" > '" + opened + "'\n");
    assumeTrue(
        File.separatorChar == '/' && browser.toFile().setExecutable(true),
        "Skipped: needs a shell");
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "review",
            results.toString());
    builder.environment().put("BROWSER", browser.toString());
    Process process = builder.start();
    try {
      Page.waitUntil("the browser is opened", () -> opened.toFile().length() > 0);
      page.open(Files.readString(opened).strip());
      for (Run second :
          List.of(Run.of("review", results), Run.of("detect", card, "--out", results))) {
        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("a review is open");
      }
      page.choose("order", "as shot");
      page.click(".frame");
      page.press("n", "n", "y");
      Page.waitUntil(
          "the marks are saved", () -> page.text("#saving").startsWith("All marks saved"));
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(Cards.verdicts(results))
        .containsExactly(name(1) + " no", name(2) + " no", name(3) + " yes");

    page.press("n");
    Page.waitUntil("the page warns", () -> page.text("#saving").equals("1 mark not saved"));
    page.saveInto(results);
    page.forget();
    new Reviewing(results).close();
    assertThat(Cards.column(results.resolve("frames.csv"), "status"))
        .startsWith("empty", "empty", "empty", "object", "empty", "object");
    assertThat(results.resolve("previous")).doesNotExist();
  }
}
