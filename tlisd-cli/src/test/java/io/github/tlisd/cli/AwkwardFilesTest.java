package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.Survey;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The drawn cases of the reference material, each against its own rules. */
class AwkwardFilesTest {
  @TempDir Path out;

  @TestFactory
  Stream<DynamicTest> everyCaseGetsItsRightResult() throws IOException {
    try (Stream<Path> cases = Files.list(Run.shared("data/awkward"))) {
      return cases.filter(Files::isDirectory).sorted().toList().stream()
          .map(
              folder ->
                  DynamicTest.dynamicTest(folder.getFileName().toString(), () -> check(folder)));
    }
  }

  private void check(Path folder) throws IOException {
    List<FrameReport> frames =
        Survey.of(folder.resolve("input")).run(out.resolve(folder.getFileName())).frames().toList();
    for (Table.Row expected : Table.read(folder.resolve("expected.csv"))) {
      String rule = expected.get("rule");
      String number = expected.get("frame_number");
      var own =
          assertThat(frames)
              .as("%s", expected)
              .filteredOn(
                  frame ->
                      frame.file().equals(expected.get("file"))
                          && (number.isEmpty()
                              || number.equals("" + frame.frameNumber().orElse(-1))))
              .isNotEmpty();
      switch (rule.startsWith("at ") ? "at" : rule) {
        case "not empty" -> own.anyMatch(frame -> frame.status() != Status.EMPTY);
        case "not failed" -> own.noneMatch(frame -> frame.status() == Status.FAILED);
        case "timed" -> own.allMatch(frame -> frame.time().isPresent());
        case "at" ->
            own.allMatch(
                frame ->
                    Math.abs(frame.seconds().orElseThrow() - Double.parseDouble(rule.substring(3)))
                        < 0.05);
        default -> own.allMatch(frame -> frame.status().label().equals(rule));
      }
    }
  }
}
