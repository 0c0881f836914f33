package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.review.Review;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which photo a verdict is about, as cards, names and releases change. */
class VerdictsTest {
  private static final String HEADER = "file,object\n";

  @TempDir Path folder;
  private Path card;
  private Path results;

  @BeforeEach
  void places() {
    card = folder.resolve("card/input");
    results = folder.resolve("results");
  }

  /** Every third photo is empty, from the first on. */
  private void insertCard(long seed) {
    new DemoScene(96, 72, seed).write(12, folder.resolve("card"));
  }

  private Survey.Summary detect() {
    return Survey.of(card).run(results);
  }

  private void write(String rows) throws IOException {
    Files.writeString(results.resolve("verdicts.csv"), HEADER + rows);
  }

  private Sorting.Summary sort() throws IOException {
    return Sorting.of(results).run(Files.createTempDirectory(folder, "sorted"));
  }

  private static List<String> empty(Survey.Summary summary) {
    return summary
        .frames()
        .filter(frame -> frame.status() == Status.EMPTY)
        .map(frame -> frame.file().replaceAll("in0*|.jpg", ""))
        .toList();
  }

  /** A card and its results, as an earlier release or this format's first wrote them. */
  private void unpack(String name) throws IOException {
    try (var zip = new ZipInputStream(getClass().getResourceAsStream("/" + name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        AtomicFiles.write(folder.resolve(entry.getName()), zip.readAllBytes());
      }
    }
  }

  @Test
  void namesAloneCountUntilAnotherPhotoHasThem() throws IOException {
    insertCard(1);
    detect();
    write("in000001.jpg,yes\nin000002.jpg,no\n");
    assertThat(empty(detect())).containsExactly("2", "4", "7", "10");

    insertCard(2);
    assertThat(sort()).hasToString("12 files: 0 object, 12 check, 0 empty");
    assertThat(detect().warnings()).anyMatch(line -> line.contains("other photos"));
    assertThat(empty(detect())).containsExactly("1", "4", "7", "10");
    assertThat(sort().object()).isEqualTo(8);

    write("in000001.jpg,yes\nin000002.jpg,no\nin000003.jpg,no\n");
    assertThat(empty(detect())).as("only the added row").containsExactly("1", "3", "4", "7", "10");

    insertCard(1);
    assertThat(empty(detect())).as("the first card again").containsExactly("2", "4", "7", "10");
  }

  @Test
  void aNameInAnotherCaseCountsUnderATitleAndStaysWithItsPhoto() throws IOException {
    insertCard(1);
    detect();
    Files.writeString(
        results.resolve("verdicts.csv"), "Checked in May\n" + HEADER + "IN000002.JPG,no\n");
    assertThat(sort().object()).isEqualTo(7);
    assertThat(empty(detect())).containsExactly("1", "2", "4", "7", "10");

    insertCard(2);
    assertThat(detect().warnings()).anyMatch(line -> line.contains("other photos"));
    assertThat(empty(detect())).containsExactly("1", "4", "7", "10");
  }

  @Test
  void aNameThatFitsTwoFilesCountsForNeither() throws IOException {
    insertCard(1);
    assumeFalse(Files.exists(card.resolve("IN000002.JPG")), "Skipped: this drive ignores case");
    Files.move(card.resolve("in000003.jpg"), card.resolve("IN000002.JPG"));
    detect();
    write("In000002.jpg,no\n");

    assertThat(sort().object()).isEqualTo(8);
    assertThat(detect().warnings()).anyMatch(line -> line.contains("match no file"));
  }

  @Test
  void aFileWrittenAnewLosesNoAnimal() throws IOException {
    insertCard(1);
    detect();
    write("in000001.jpg,yes\nin000002.jpg,no\nin000005.jpg,no\n");
    insertCard(2);
    detect();
    write("in000001.jpg,yes\nin000002.jpg,no\n");
    assertThat(sort().object()).isEqualTo(9);
    assertThat(empty(detect())).containsExactly("4", "7", "10");
  }

  @Test
  void aSizeCountsHoweverASpreadsheetGroupsItsDigits() throws IOException {
    insertCard(1);
    detect();
    Table.Row first = Table.read(results.resolve("frames.csv")).get(0);
    for (String mark : List.of("", ",", ".", "\u202f")) {
      String size = first.get("content_size").replaceFirst("\\d{3}$", mark + "$0");
      Files.writeString(
          results.resolve("verdicts.csv"),
          "file;object;content_size;content_hash\nin000001.jpg;yes;"
              + size
              + ";"
              + first.get("content_hash"));
      assertThat(sort().object()).as(size).isEqualTo(9);
    }
  }

  @Test
  void aFramesTableWithCapitalsInItsHeaderStillTellsAnotherCard() throws IOException {
    insertCard(1);
    detect();
    Path table = results.resolve("frames.csv");
    Files.writeString(table, Files.readString(table).replace("content_hash", "Content_Hash"));
    FileUtils.deleteDirectory(results.resolve(".tlisd").toFile());
    insertCard(2);
    assertThat(sort()).hasToString("12 files: 0 object, 12 check, 0 empty");
  }

  @Test
  void aReviewWarnsOfPicturesThatAnUnfinishedRunMayHaveReplaced() {
    insertCard(1);
    detect();
    List<String> warnings = new ArrayList<>();
    Review.open(results, null, warnings::add).close();
    assertThat(warnings).isEmpty();

    insertCard(2);
    Survey cutOff =
        Survey.of(card)
            .onFrame(
                frame -> {
                  throw new CancellationException();
                });
    assertThatThrownBy(() -> cutOff.run(results)).isInstanceOf(CancellationException.class);
    Review.open(results, null, warnings::add).close();
    assertThat(warnings).singleElement().asString().contains("did not finish");
  }

  @Test
  void aVerdictFollowsItsPhotoToAnotherName() throws IOException {
    insertCard(1);
    detect();
    write("in000001.jpg,yes\n");
    Files.move(card.resolve("in000001.jpg"), card.resolve("fox.jpg"));
    Survey.Summary summary = detect();
    assertThat(empty(summary)).containsExactly("4", "7", "10");
    assertThat(summary.warnings()).isEmpty();
    assertThat(sort().object()).isEqualTo(9);
  }

  @Test
  void resultsOfTheLastReleaseAreSortedAndNoticeAnotherCard() throws IOException {
    unpack("results-5c36af3.zip");
    write("in000002.jpg,no\n");
    Sorting sorting = Sorting.of(results).from(card);
    Sorting.Summary same = sorting.run(folder.resolve("same"));
    assertThat(same.warnings()).isEmpty();
    assertThat(folder.resolve("same/empty/in000002.jpg")).exists();

    insertCard(2);
    assertThat(sorting.run(folder.resolve("other")).empty()).isZero();
    assertThat(empty(detect())).containsExactly("1", "4", "7", "10");

    unpack("results-5c36af3.zip");
    assertThat(empty(detect())).as("the first card again").contains("2");
  }

  @Test
  void theirVerdictsOutlastANewRunAndWithoutTheirJournalSortingWarns() throws IOException {
    unpack("results-5c36af3.zip");
    write("in000002.jpg,no\n");
    Path copy = Files.createDirectory(folder.resolve("copy"));
    Files.copy(results.resolve("frames.csv"), copy.resolve("frames.csv"));
    assertThat(Sorting.of(copy).from(card).run(folder.resolve("sorted")).warnings())
        .singleElement()
        .asString()
        .contains("by name alone");
    assertThat(empty(detect())).contains("2");
  }

  @Test
  void findingsOfVersion1GiveTheirTablesAndOneFrameOfAVideoCanBeUnmarked() throws IOException {
    unpack("findings-v1.zip");
    String frames = Files.readString(results.resolve("frames.csv"));
    String events = Files.readString(results.resolve("events.csv"));
    Files.delete(results.resolve("frames.csv"));
    Files.delete(results.resolve("events.csv"));
    Review.open(results, null, warning -> {}).close();
    // Later releases may add columns.
    assertThat(Files.readAllLines(results.resolve("frames.csv")))
        .zipSatisfy(frames.lines().toList(), (now, then) -> assertThat(now).startsWith(then));
    assertThat(Files.readAllLines(results.resolve("events.csv")))
        .zipSatisfy(events.lines().toList(), (now, then) -> assertThat(now).startsWith(then));

    write("clip.mp4,no\n");
    List<String> files =
        Table.read(results.resolve("frames.csv")).stream().map(row -> row.get("file")).toList();
    try (Review review = Review.open(results, null, warning -> {})) {
      review.mark(Map.of(files.indexOf("clip.mp4"), Optional.empty()));
    }
    assertThat(Table.read(results.resolve("verdicts.csv")))
        .hasSize(Collections.frequency(files, "clip.mp4") - 1)
        .allMatch(row -> row.number("frame_number") > 0 && row.get("object").equals("no"));
  }
}
