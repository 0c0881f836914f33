package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events, verdicts and sorting, on four visits of a camera whose every third frame is empty. */
class SortingTest {
  @TempDir Path folder;
  private Path card;
  private Path results;
  private Path sorted;

  /** Frames 0 to 5 are ten seconds apart, and the others an hour. */
  private static String name(int frame) {
    return (frame == 1 ? "=é " : "")
        + String.format(
            Locale.ROOT, "20240501_%02d00%d0.png", Math.max(5, frame), frame < 6 ? frame : 0);
  }

  @BeforeEach
  void survey() {
    card = folder.resolve("card");
    results = folder.resolve("results");
    sorted = folder.resolve("sorted");
    List<DemoScene.Shot> shots = Scenes.shots(1, 12);
    IntStream.range(0, 12)
        .forEach(
            k ->
                Images.write(
                    shots.get(k).frame().toImage(), new LocalStorage(card).path("cam/" + name(k))));
    AtomicFiles.write(card.resolve("cam/broken.jpg"), new byte[5]);
    AtomicFiles.write(card.resolve("notes.txt"), new byte[5]);
    Survey.of(card).run(results);
  }

  private List<String> pile(String name) {
    return MediaFiles.in(new LocalStorage(sorted.resolve(name)), "cam").stream()
        .map(Storage::lastName)
        .toList();
  }

  @Test
  void keptFramesThatAreCloseInTimeMakeAnEvent() throws IOException {
    assertThat(Survey.of(card).run(results).events())
        .extracting(event -> event.frames().size())
        .containsExactly(4, 1, 1, 1, 1);
    assertThat(Files.readAllLines(results.resolve("events.csv")).get(1))
        .matches(
            "1,cam,2024-05-01T05:00:10,2024-05-01T05:00:50,4,cam/.*png,,1,2024-05-01T05:00:10,2024-05-01T05:00:50");
    assertThat(
            Table.read(results.resolve("frames.csv")).stream()
                .map(row -> row.get("event"))
                .filter(event -> !event.isEmpty()))
        .containsExactly("1", "1", "1", "1", "2", "3", "4", "5");
    assertThat(Survey.of(card).eventGap(Duration.ofSeconds(15)).run(results).events()).hasSize(6);
  }

  @Test
  void originalsAreCopiedByStatusAndASecondRunChangesNothing() throws IOException {
    Sorting.Summary first = Sorting.of(results).run(sorted);

    assertThat(first).hasToString("13 files: 8 object, 2 check, 3 empty");
    assertThat(pile("check")).containsExactly(name(3), "broken.jpg");
    assertThat(pile("empty")).containsExactly(name(0), name(6), name(9));
    Path copy = sorted.resolve("empty/cam/" + name(0));
    assertThat(copy).hasSameBinaryContentAs(card.resolve("cam/" + name(0)));
    assertThat(Sorting.of(results).run(sorted)).isEqualTo(first);

    Files.writeString(copy, "edited");
    assertThat(Sorting.of(results).run(sorted).warnings())
        .singleElement()
        .asString()
        .contains("(2).png");
    assertThat(Sorting.of(results).run(sorted).warnings()).isEmpty();
    assertThat(copy).hasContent("edited");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"UTF-8|,|/", "UTF-16|TAB|/", "windows-1252|;|\\"})
  void verdictsOutrankTheDetectorHoweverTheyWereSaved(String charset, String mark, String slash)
      throws IOException {
    String text =
        "File,Object,comment\r\ncam/"
            + name(1)
            + ",No,\r\n,,\r\n\"cam/"
            + name(6)
            + "\", YES ,a fox\r\ncam/gone.jpg,yes,\r\n";
    Files.writeString(
        results.resolve("verdicts.csv"),
        text.replace(",", mark.replace("TAB", "\t")).replace("/", slash),
        Charset.forName(charset));

    Sorting.Summary summary = Sorting.of(results).linking().run(sorted);

    assertThat(pile("empty")).containsExactlyInAnyOrder(name(0), name(1), name(9));
    assertThat(
            Files.isSameFile(
                sorted.resolve("object/cam/" + name(6)), card.resolve("cam/" + name(6))))
        .isTrue();
    assertThat(summary.warnings()).singleElement().asString().contains("gone.jpg");
    assertThat(
            Survey.of(card)
                .run(results)
                .frames()
                .filter(frame -> frame.status() == Status.EMPTY)
                .map(frame -> Storage.lastName(frame.file())))
        .containsExactly(name(0), name(1), name(3), name(9));

    Files.delete(results.resolve("verdicts.csv"));
    assertThat(Sorting.of(results).run(sorted).warnings())
        .hasSize(2)
        .allMatch(line -> line.contains("earlier copy was left"));
  }

  @Test
  void sidecarsGoAlongUnderTheNameOfTheCopy() throws IOException {
    String stem = Storage.stem(name(0));
    for (String sidecar : List.of(stem + ".XMP", name(0) + ".xmp", stem + ".THM", "other.wav")) {
      Files.writeString(card.resolve("cam/" + sidecar), sidecar);
    }
    AtomicFiles.write(sorted.resolve("empty/cam/" + name(0)), new byte[5]);

    assertThat(Sorting.of(results).run(sorted)).hasToString("13 files: 8 object, 2 check, 3 empty");

    Path empty = sorted.resolve("empty/cam");
    assertThat(empty.resolve(stem + " (2).XMP")).hasContent(stem + ".XMP");
    assertThat(empty.resolve(stem + " (2).png.xmp")).hasContent(name(0) + ".xmp");
    assertThat(empty.resolve(stem + " (2).THM")).hasContent(stem + ".THM");
    assertThat(Sorting.of(results).run(sorted).warnings()).isEmpty();
    assertThat(pile("check")).containsExactly(name(3), "broken.jpg");
  }

  @Test
  void aBurstIsKeptTogetherOnRequest() throws IOException {
    for (int k : List.of(6, 9)) {
      // Two seconds after an animal, and six.
      String burst = name(k + 1).replace("0000.png", k == 6 ? "0002.png" : "0006.png");
      Files.move(card.resolve("cam/" + name(k)), card.resolve("cam/" + burst));
    }
    Survey.of(card).run(results);
    assertThat(Sorting.of(results).run(folder.resolve("apart")).empty()).isEqualTo(3);
    Sorting.of(results).keepingBursts().run(sorted);
    assertThat(pile("object")).contains("20240501_070002.png");
    assertThat(pile("empty")).containsExactly(name(0), "20240501_100006.png");
  }

  @Test
  void verdictsAreCountedAndASecondFileOfThemIsNamed() throws IOException {
    Files.writeString(
        results.resolve("verdicts.csv"),
        "file,object\ncam/%s,no\ncam/%s,no\ncam/%s,yes\ncam/%s,\ngone.png,yes\n"
            .formatted(name(0), name(2), name(4), name(5)));
    Files.copy(results.resolve("verdicts.csv"), results.resolve("verdicts (1).csv"));
    List<Sorting.VerdictCount> counts = new ArrayList<>();
    assertThat(Sorting.of(results).onVerdicts(counts::add).run(sorted).warnings())
        .anyMatch(line -> line.startsWith("Not read: verdicts (1).csv"));
    assertThat(counts).containsExactly(new Sorting.VerdictCount(3, 1));
  }

  @Test
  void noPhotoThatWasNotJudgedIsCalledEmpty() throws IOException {
    Files.copy(
        card.resolve("cam/" + name(2)),
        card.resolve("cam/" + name(0)),
        StandardCopyOption.REPLACE_EXISTING);
    Files.copy(card.resolve("cam/" + name(2)), card.resolve("cam/later.png"));
    Files.delete(card.resolve("cam/" + name(9)));
    Path moved = Files.move(card, folder.resolve("moved"));

    assertThatThrownBy(() -> Sorting.of(results).run(sorted))
        .hasMessageContaining("put the card back");
    assertThat(Sorting.of(results).from(moved).run(sorted).warnings()).hasSize(3);
    assertThat(pile("empty")).containsExactly(name(6));
    assertThat(pile("check")).contains(name(0), "later.png");
  }

  @Test
  void whatCannotSucceedIsRefusedBeforeAnythingIsWritten() throws IOException {
    assertThatThrownBy(() -> Sorting.of(card).run(sorted))
        .hasMessageContaining("holds no frames.csv");
    assertThatThrownBy(() -> Sorting.of(results).run(card.resolve("sorted")))
        .hasMessageContaining("among the originals");
    Files.writeString(results.resolve("verdicts.csv"), "file,object\na.jpg,maybe\n");
    assertThatThrownBy(() -> Sorting.of(results).run(sorted))
        .hasMessageContaining("row 2 has \"maybe\"");
    assertThat(Survey.of(card).run(results).warnings())
        .singleElement()
        .asString()
        .contains("No verdict was applied");

    Files.delete(results.resolve("verdicts.csv"));
    // A sparse file, which takes no room until it is copied.
    try (var huge = new RandomAccessFile(card.resolve("huge.zip").toFile(), "rw")) {
      huge.setLength(Files.getFileStore(card).getUsableSpace() + (1L << 30));
    }
    assertThatThrownBy(() -> Sorting.of(results).run(sorted)).hasMessageContaining("make room");
    assertThat(sorted).doesNotExist();
  }
}
