package io.github.tlisd.cli;

import static io.github.tlisd.cli.Cards.name;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.io.internal.Storage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server of a review answers, and what it writes. */
class ReviewServerTest {
  private static final String OK = "HTTP/1.1 200";
  private static final List<Integer> NONE = List.of();

  @TempDir Path folder;
  private Path card;
  private Path results;

  @BeforeEach
  void survey() throws IOException {
    card = Cards.write(folder.resolve("card"), 1);
    results = folder.resolve("results");
    detect();
  }

  private Run detect() {
    return Run.of("detect", card, "--out", results, "--flag-undecided", "--event-gap", 15)
        .succeeded();
  }

  private List<String> tables() throws IOException {
    List<String> tables = new ArrayList<>();
    for (String name : List.of("frames.csv", "events.csv", "detections.json", "report.html")) {
      tables.add(Files.readString(results.resolve(name)));
    }
    return tables;
  }

  @Test
  void onlyRequestsWithItsTokenAndItsHostAreAnswered() throws IOException {
    String marks = "{\"yes\":[0],\"no\":[],\"unmarked\":[]}";
    try (var review = new Reviewing(results)) {
      assertThat(review.address()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
      assertThat(review.get("")).startsWith(OK).contains(name(0));
      String host = review.host();
      assertThat(
              List.of(
                  review.raw("GET", "/", host, ""),
                  review.raw("GET", review.root().substring(0, 9), host, ""),
                  review.raw("POST", "/" + "0".repeat(32) + "/marks", host, marks),
                  review.raw("GET", review.root(), "", ""),
                  review.raw("GET", review.root(), host.replace("127.0.0.1", "other.example"), ""),
                  review.raw(
                      "POST",
                      review.root() + "marks",
                      host + "Origin: http://other.example\r\n",
                      marks)))
          .allSatisfy(
              answer ->
                  assertThat(answer).startsWith("HTTP/1.1 403").doesNotContain(review.root()));
      assertThat(
              List.of(
                  review.mark(List.of(0, Cards.PHOTOS), NONE, NONE),
                  review.post("marks", "{\"yes\":[0"),
                  review.post("marks", ""),
                  review.post("marks", "{\"yes\":\"0\"}"),
                  review.get("news")))
          .allMatch(answer -> answer.startsWith("HTTP/1.1 400"));
    }
    assertThat(results.resolve("verdicts.csv")).doesNotExist();
  }

  @Test
  void onlyFilesThatTheResultsNameAreServed() throws IOException {
    Files.copy(card.resolve(name(1)), folder.resolve("outside.jpg"));
    Files.copy(card.resolve(name(0)), card.resolve("later.jpg"));
    Files.copy(card.resolve(name(0)), card.resolve(name(2)), StandardCopyOption.REPLACE_EXISTING);
    String stem = Storage.stem(name(3));
    Files.delete(results.resolve("previews/" + stem + ".jpg"));
    Files.createSymbolicLink(
        results.resolve("previews/" + stem + ".jpg"), folder.resolve("outside.jpg"));
    Path findings = results.resolve("findings.json");
    Files.writeString(findings, Files.readString(findings).replace(name(1), "../outside.jpg"));
    try (var review = new Reviewing(results)) {
      String photo = Files.readString(card.resolve(name(0)), StandardCharsets.ISO_8859_1);
      assertThat(review.get("originals/" + name(0))).startsWith(OK).endsWith(photo);
      assertThat(review.get("masks/" + stem + ".png")).startsWith(OK);
      assertThat(
              review.raw(
                  "GET",
                  review.root() + "originals/" + name(0),
                  review.host() + "Range: bytes=10-29\r\n",
                  ""))
          .startsWith("HTTP/1.1 206")
          .endsWith("\r\n" + photo.substring(10, 30));
      for (String name :
          List.of(
              "run.json",
              ".tlisd/lock",
              "masks/",
              "masks/../frames.csv",
              "originals/later.jpg",
              "originals/../outside.jpg",
              "originals/%2e%2e%2foutside.jpg",
              "originals/" + name(2),
              "previews/" + stem + ".jpg")) {
        assertThat(review.get(name)).as(name).startsWith("HTTP/1.1 404");
      }
    }
  }

  @Test
  void theTablesAreThoseThatDetectWouldWriteAndAnEditedOneIsKept() throws IOException {
    Files.writeString(card.resolve("broken.jpg"), "");
    detect();
    List<String> before = tables();
    try (var review = new Reviewing(results)) {
      assertThat(review.mark(List.of(0, 3, 12), List.of(1, 7), NONE)).startsWith(OK);
    }
    List<String> reviewed = tables();
    assertThat(reviewed).doesNotContainAnyElementsOf(before);
    detect();
    assertThat(tables()).isEqualTo(reviewed);
    assertThat(results.resolve("previous")).doesNotExist();

    Files.writeString(results.resolve("events.csv"), "my own");
    FileUtils.deleteDirectory(results.resolve(".tlisd").toFile());
    try (var review = new Reviewing(results)) {
      Page.waitUntil(
          "the edited table is set aside",
          () -> review.warnings().contains("Moved 1 earlier file"));
      review.mark(NONE, NONE, List.of(0, 1, 3, 7, 12));
    }
    assertThat(tables().subList(0, 3)).isEqualTo(before.subList(0, 3));
  }

  @Test
  void whatIsWrittenByHandMeanwhileIsKept() throws IOException {
    Path file = results.resolve("verdicts.csv");
    try (var review = new Reviewing(results)) {
      review.mark(List.of(0), NONE, NONE);
      Files.writeString(
          file,
          "File\tSpecies\tObject\n" + name(1) + "\trenard doré\tyes\n",
          StandardCharsets.UTF_16);
      review.mark(NONE, List.of(2), List.of(1));
      assertThat(Cards.verdicts(results)).containsExactly(name(1) + " ", name(2) + " no");
      assertThat(Cards.column(file, "species")).containsExactly("renard doré", "");

      String unclear = "file,object\n" + name(1) + ",maybe\n";
      Files.writeString(file, unclear);
      assertThat(review.mark(List.of(4), NONE, NONE)).startsWith("HTTP/1.1 500").contains("row 2");
      assertThat(file).hasContent(unclear);
      Files.delete(file);
    }
  }

  @Test
  void aTitleIsKeptAndARowInAnotherCaseIsTheOneThatChanges() throws IOException {
    Path file = results.resolve("verdicts.csv");
    Files.writeString(
        file, "Site;North\nfile;object\n" + name(1).toUpperCase(Locale.ROOT) + ";yes");
    try (var review = new Reviewing(results)) {
      review.mark(NONE, List.of(1), NONE);
    }

    assertThat(Files.readAllLines(file))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("Site,North"),
            line -> assertThat(line).startsWith("file,object,"),
            line -> assertThat(line).startsWith(name(1) + ",no,"));
  }

  @Test
  void whatCannotBeReviewedIsRefusedWithItsFix() throws IOException {
    Path findings = results.resolve("findings.json");
    String whole = Files.readString(findings);
    List<Run> runs = new ArrayList<>();
    runs.add(Run.of("review", card));
    runs.add(Run.of("review", results, "--from", Files.createDirectory(folder.resolve("other"))));
    for (String text :
        List.of(
            whole.substring(0, 999),
            "[]",
            whole.replace("\"format_version\":1", "\"format_version\":2"))) {
      Files.writeString(findings, text);
      runs.add(Run.of("review", results));
    }
    Files.delete(findings);
    runs.add(Run.of("review", results));
    assertThat(runs).allMatch(run -> run.status() == 2 && run.err().lines().count() == 1);
    assertThat(runs.stream().map(Run::err).collect(Collectors.joining()))
        .containsSubsequence(
            "output folder of detect",
            "None of the files",
            "damaged",
            "damaged",
            "later release",
            "earlier release");
    assertThat(card.resolve(".tlisd")).doesNotExist();
  }
}
