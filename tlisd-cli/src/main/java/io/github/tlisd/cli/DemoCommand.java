package io.github.tlisd.cli;

import io.github.tlisd.detect.Survey;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PixelCounts;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tlisd demo}. */
@Command(
    name = "demo",
    description =
        "Renders a small time-lapse with shadows, detects, and scores against its known masks.")
final class DemoCommand implements Runnable {
  private static final int FRAMES = 36;

  @Spec private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the photos and results go; tlisd-demo by default.")
  private Path out = Path.of("tlisd-demo");

  @Override
  public void run() {
    Path photos = new DemoScene(320, 240, 1).write(FRAMES, out.resolve("demo"));
    DetectCommand.detect(Survey.of(photos), out, command);
    PixelCounts score =
        LabelledSequence.under(out.resolve("demo")).get(0).scoreMasks(out.resolve("masks"));
    command
        .commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Against the known masks: precision %.3f, recall %.3f, F-measure %.3f%n",
            score.precision(),
            score.recall(),
            score.figure());
  }
}
