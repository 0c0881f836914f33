package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Events from the card to the page, and from marks on them back to the tables and the folders. */
class EventsReviewTest extends InChromium {
  private Path card;
  private Path results;
  private Reviewing review;

  @BeforeEach
  void places() {
    card = folder.resolve("card");
    results = folder.resolve("results");
  }

  @AfterEach
  void finish() throws IOException {
    if (review != null) {
      review.close();
    }
  }

  /** Gives the warnings of detect. */
  private String openEvents() {
    String warnings = Run.of("detect", card, "--out", results).succeeded().err();
    review = new Reviewing(results);
    page.open(review.address());
    page.choose("order", "as shot");
    page.choose("show", "events");
    return warnings;
  }

  private void assertThatTheEventsHave(String... frames) throws IOException {
    page.settle();
    assertThat(page.texts(".verdict"))
        .map(text -> text.replaceAll(".*: (\\d+) frames?", "$1"))
        .containsExactlyInAnyOrder(frames);
    assertThat(Cards.column(results.resolve("events.csv"), "frames")).containsExactly(frames);
  }

  private Path sorted() {
    Path sorted = folder.resolve("sorted");
    assertThat(Run.of("sort", results, "--to", sorted).succeeded().out())
        .startsWith(page.text("#summary"));
    return sorted;
  }

  @Test
  void aVisitAcrossTwoFoldersIsShownAndMarkedAsOne() throws IOException {
    new CameraTrap(card.resolve("100RECNX"), 1)
        .quietHours()
        .shoot("xx.")
        .into(card.resolve("101RECNX"))
        .shoot("xxx")
        .after(3600)
        .quietHours();
    openEvents();
    assertThatTheEventsHave("5");
    assertThat(sorted().resolve("check/100RECNX/IMG_0015.JPG")).exists();

    page.click(".all-no");
    assertThatTheEventsHave();
    assertThat(Cards.verdicts(results)).hasSize(6);
  }

  @Test
  void aSecondCamerasOneVisitIsItsOwnEventAndOutlastsASweepOfTheFirst() throws IOException {
    new CameraTrap(card, 1).quietHours().shoot("xx").after(70).shoot("xx");
    new CameraTrap(card, 2).naming("IMG_%04d (2)").after(12 * 3600 + 20).shoot("xxx");
    openEvents();
    assertThatTheEventsHave("4", "3");

    page.choose("order", "each camera by confidence");
    page.choose("show", "not yet marked");
    assertThat(page.texts("#frames h2")).containsExactly("Camera 1", "Camera 2");
    page.click(".below");
    page.choose("show", "events");
    page.settle();
    assertThat(Cards.verdicts(results)).hasSize(15).noneMatch(row -> row.contains("(2)"));
    assertThat(page.texts(".verdict")).hasSize(2);
  }

  @Test
  void viewsPartTwoCamerasWhosePhotosAreNamedByTime() throws IOException {
    String byTime = "%2$tY%2$tm%2$td_%2$tH%2$tM%2$tS";
    new CameraTrap(card, 1).naming(byTime).quietHours().shoot("xx").after(70).shoot("xx");
    new CameraTrap(card, 2).naming(byTime).after(12 * 3600 + 25).shoot("xxx");
    openEvents();
    assertThatTheEventsHave("4", "3");
  }

  @Test
  void serialNumbersPartTwoCamerasOfOneView() throws IOException {
    new CameraTrap(card, 1).serial("left-1").naming("%04d1").quietHours().shoot("xxx");
    new CameraTrap(card, 1).serial("right-2").naming("%04d2").after(12 * 3600 + 5).shoot(".xx");
    openEvents();
    assertThatTheEventsHave("3", "2");
    assertThat(sorted().resolve("empty/00012.JPG")).as("within the other's event only").exists();
  }

  @Test
  void offsetsOrderARepeatedHourAndAClockThatIsSetBackEndsAnEvent() throws IOException {
    new CameraTrap(card, 1)
        .quietHours()
        .shoot("xxx")
        .after(3550)
        .shoot("xx")
        .after(-3600)
        .offset("+01:00")
        .shoot("xx")
        .after(-60)
        .shoot("xx");
    assertThat(openEvents()).contains("runs backwards at IMG_0020.JPG");
    assertThatTheEventsHave("3", "2", "4");
  }

  @Test
  void blackPhotosNeitherMakeNorBridgeEvents() throws IOException {
    new CameraTrap(card, 1)
        .quietHours()
        .shoot("xx")
        .after(90)
        .shoot("#")
        .after(90)
        .shoot("xxx")
        .after(3600)
        .shoot("##");
    openEvents();
    assertThatTheEventsHave("2", "3");
  }

  @Test
  void aClipGoesOnWithItsPhotosAndAVideoHasVisitsOfItsOwn()
      throws IOException, InterruptedException {
    new CameraTrap(card.resolve("trap"), 1).quietHours().shoot("xx").film("xx......xx..", folder);
    new CameraTrap(card.resolve("video"), 2).film("..xxx......xx.......", folder);
    openEvents();
    assertThatTheEventsHave("6", "3", "2");
    assertThat(Cards.column(results.resolve("events.csv"), "end_time"))
        .startsWith("2024-10-27T02:00:29");
  }
}
