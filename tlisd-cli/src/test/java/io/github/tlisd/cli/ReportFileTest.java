package io.github.tlisd.cli;

import static io.github.tlisd.cli.Cards.name;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WindowType;

/** Round trips through the downloads folder, with the report opened as a file. */
class ReportFileTest extends RoundTrips {
  @AfterEach
  void forget() {
    page.forget();
  }

  private void markAndSave(int photo, String key) throws IOException {
    page.openFileIn(results);
    page.mark(name(photo), key);
    page.saveInto(results);
  }

  @Test
  void marksOnASampleOfTheEmptyOutlastAReloadAndOnceSavedTheBrowsersStorage() throws IOException {
    page.openFileIn(results);
    page.choose("show", "a sample of the empty");
    assertThat(page.names()).containsExactly(name(0), name(3), name(6), name(9));
    page.click(".frame", 2);
    page.press("n", "y");
    page.openFileIn(results);
    assertThat(page.text("#summary")).startsWith("12 files: 9 object");
    assertThat(page.text("#saving")).contains("not saved");

    page.saveInto(results);
    detect();
    page.forget();
    page.openFileIn(results);
    assertThat(page.marked()).containsExactly(name(6), name(9));
  }

  @Test
  void aMarkThatWasTakenBackStaysAway() throws IOException {
    markAndSave(1, "n");
    detect();
    markAndSave(1, "u");
    detect();
    markAndSave(2, "n");
    assertThat(page.marked()).containsExactly(name(2));
    assertThat(Cards.verdicts(results)).containsExactly(name(2) + " no");
    assertThat(sort().out()).startsWith(page.text("#summary"));
  }

  @Test
  void soDoesOneThatWasTakenBackBeforeTheNextRun() throws IOException {
    markAndSave(1, "n");
    page.mark(name(1), "u");
    detect();
    page.openFileIn(results);
    assertThat(page.marked()).isEmpty();
    assertThat(page.text("#saving")).isEqualTo("1 mark not saved yet");
  }

  @Test
  void aTabFromBeforeTheLastRunKeepsTheMarksThatANewTabFindsSaved() throws IOException {
    markAndSave(1, "n");
    detect();
    String old = page.browser().getWindowHandle();
    page.browser().switchTo().newWindow(WindowType.TAB);
    page.openFileIn(results);
    page.browser().close();
    page.browser().switchTo().window(old);
    Page.waitUntil(
        "the old tab has the run's page",
        () -> "no".equals(page.script("return frames[1]?.saved")));
    page.closeFrame();
    page.mark(name(2), "n");
    page.saveInto(results);
    assertThat(Cards.verdicts(results)).containsExactly(name(1) + " no", name(2) + " no");
  }

  @Test
  void aMarkThatTheFileHasLostIsOfferedAndNotApplied() throws IOException {
    markAndSave(1, "n");
    Files.writeString(results.resolve("verdicts.csv"), "file,object\n" + name(0) + ",yes\n");
    detect();
    page.openFileIn(results);
    assertThat(page.marked()).containsExactly(name(0));
    assertThat(page.text("#notice")).contains("lacks 1 mark", name(1));
    page.click("#notice button");
    assertThat(page.names()).containsExactlyInAnyOrder(name(0), name(1));
  }

  @Test
  void marksOutlastANewNameForTheFolderAndNewPhotos() throws IOException {
    markAndSave(1, "n");
    results = Files.move(results, folder.resolve("renamed"));
    markAndSave(2, "n");
    assertThat(Cards.verdicts(results)).containsExactly(name(1) + " no", name(2) + " no");

    page.mark(name(0), "y");
    Files.copy(card.resolve(name(6)), card.resolve("20240502_000000.jpg"));
    detect();
    page.openFileIn(results);
    assertThat(page.marked()).hasSize(3);
    assertThat(page.text("#saving")).isEqualTo("1 mark not saved yet");

    Cards.write(card, 2);
    detect();
    page.openFileIn(results);
    assertThat(page.marked()).as("of another card").isEmpty();
  }

  @Test
  void aDownloadKeepsRemarksAndRowsAboutOtherPhotos() throws IOException {
    String odd = "=a, \"b\".jpg";
    Files.move(card.resolve(name(0)), card.resolve(odd));
    Files.writeString(
        results.resolve("verdicts.csv"),
        "Species;file;object\nfox, red;" + name(1) + ";yes\nowl;gone.jpg;yes\n");
    detect();
    markAndSave(1, "n");
    page.mark(odd, "y");
    page.saveInto(results);
    assertThat(Cards.verdicts(results))
        .containsExactly(name(1) + " no", "'" + odd + " yes", "gone.jpg yes");
    assertThat(Cards.column(results.resolve("verdicts.csv"), "species"))
        .containsExactly("fox, red", "", "owl");
    assertThat(sort().out()).contains("2 verdicts applied, of which 2 overruled");
  }

  @Test
  void aDownloadKeepsATitle() throws IOException {
    Files.writeString(results.resolve("verdicts.csv"), "Site,North\nfile,object\n");
    detect();
    markAndSave(1, "n");
    assertThat(results.resolve("verdicts.csv")).content().startsWith("Site,North\r\nfile,object,");
  }

  @Test
  void aSecondDownloadLeftBesideTheFirstIsNamed() throws IOException {
    markAndSave(1, "n");
    Path first = Files.copy(results.resolve("verdicts.csv"), downloads.resolve("verdicts.csv"));
    page.mark(name(1), "y");
    page.click("#save");
    Path second = downloads.resolve("verdicts (1).csv");
    Page.waitUntil("the download arrives", () -> second.toFile().length() > 0);
    Files.move(second, results.resolve(second.getFileName()));
    Files.delete(first);
    assertThat(sort().err()).contains("Not read: verdicts (1).csv");
  }

  @Test
  void aFileThatThePageHasNotReadIsNotReplacedUnasked() throws IOException {
    Files.writeString(results.resolve("verdicts.csv"), "file,object\n" + name(0) + ",yes\n");
    page.openFileIn(results);
    page.mark(name(1), "n");
    assertThat(page.questionOnSaving()).contains("would lack them");
  }

  @Test
  void aBrowserWithoutRoomSaysSoAndBringsNoOlderMarkBack() {
    page.openFileIn(results);
    page.mark(name(1), "n");
    page.script(
        "const set = Storage.prototype.setItem; Storage.prototype.setItem = function (key, value) {"
            + " if (value.includes('yes')) throw new Error(); set.call(this, key, value); }");
    page.mark(name(1), "y");
    assertThat(page.text("#saving")).endsWith("this browser will not keep them");
    page.script("onbeforeunload = null");
    page.openFileIn(results);
    assertThat(page.marked()).isEmpty();
    assertThat(page.text("#notice")).contains("no room");
  }

  @Test
  void unsavedMarksOfAnEarlierReleaseAreOffered() {
    page.openFileIn(results);
    page.script(
        "localStorage.setItem(`tlisd-marks-1 ${location.pathname} ./../card/`, JSON.stringify({"
            + " changes: { [arguments[0]]: 'yes' }, unsaved: 1 }))",
        "[\"" + name(0) + "\",\"2024-05-01 05:00:00\",\"\"]");
    page.openFileIn(results);
    page.openFileIn(results);
    page.click("#notice button");
    assertThat(page.marked()).containsExactly(name(0));
  }
}
