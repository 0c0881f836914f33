package io.github.tlisd.fit.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.fit.data.PhotoSource;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The printed figures against independent scorers, on made-up results for the real labels. */
class ScoresTest {
  private static final int SIDE = 1000;

  @TempDir Path results;

  private static Path shared(String name) {
    Path path = Path.of(System.getProperty("tlisd.root"), "../shared", name).normalize();
    assumeTrue(Files.exists(path), "Skipped: the reference material is not in " + path);
    return path;
  }

  /** Most of the true boxes, a little off, and some stray ones; a few photos are undecided. */
  private static FrameRecord guess(PhotoSource source, PhotoLabel label) {
    var random = new SplittableRandom(label.file().hashCode());
    List<Box> boxes =
        Stream.of(
                source.boxes().getOrDefault(label.file(), List.of()).stream(),
                Stream.ofNullable(label.box()),
                Stream.of(
                    new Rectangle2D.Double(
                        random.nextDouble(0.7), 0.4, random.nextDouble(0.2), 0.2)))
            .flatMap(own -> own)
            .filter(box -> random.nextInt(10) < 6)
            .map(
                box ->
                    new Box(
                        (int) (SIDE * box.x) + random.nextInt(12),
                        (int) (SIDE * box.y) + random.nextInt(12),
                        (int) (SIDE * box.width) + 1,
                        (int) (SIDE * box.height) + 1,
                        random.nextInt(10, 100) / 100.0))
            .sorted(Comparator.comparingDouble(box -> -box.confidence()))
            .toList();
    Status status =
        random.nextInt(20) == 0
            ? Status.UNDECIDED
            : boxes.stream().anyMatch(box -> box.confidence() >= Box.USUAL_CUT)
                ? Status.OBJECT
                : Status.EMPTY;
    return new FrameRecord(
        label.file(),
        -1,
        0,
        Double.NaN,
        null,
        null,
        status,
        status == Status.UNDECIDED ? "in doubt" : null,
        SIDE,
        SIDE,
        status == Status.UNDECIDED ? List.of() : boxes,
        0,
        "",
        List.of());
  }

  /** The last line that we print, and that the script does, each as its numbers. */
  @ParameterizedTest
  @CsvSource({
    "traps, score_traps.py",
    "more-traps, score_traps.py",
    "timelapse, score_timelapse.py"
  })
  void agreeWithTheScripts(String data, String script) throws IOException, InterruptedException {
    Path root = shared("data/" + data);
    List<PhotoSource> sources = Source.under(root).stream().map(PhotoSource.class::cast).toList();
    List<FrameRecord> records =
        sources.stream()
            .flatMap(source -> source.labels().stream().map(label -> guess(source, label)))
            .toList();

    String ours = CrossValidation.report(sources, records, results);

    Process python =
        new ProcessBuilder(
                "/usr/bin/python3",
                "-B",
                shared("reference/" + script).toString(),
                root.toString(),
                results.toString(),
                "--pooled")
            .redirectErrorStream(true)
            .start();
    String theirs = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(python.waitFor()).as(theirs).isZero();
    assertThat(lastFigures(ours)).hasSizeGreaterThan(4).isEqualTo(lastFigures(theirs));
  }

  private static List<String> lastFigures(String text) {
    String last = text.strip().lines().reduce((earlier, later) -> later).orElseThrow();
    return Stream.of(last.split(" +")).filter(word -> word.matches("[\\d.]+")).toList();
  }
}
