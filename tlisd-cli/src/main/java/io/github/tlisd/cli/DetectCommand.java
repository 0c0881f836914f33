package io.github.tlisd.cli;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.Survey;
import io.github.tlisd.options.internal.SurveyOptions;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd detect}. */
@Command(
    name = "detect",
    sortOptions = false,
    description =
        "Finds the objects in a folder tree of photos and videos, or in one video. Run again, it"
            + " resumes.")
final class DetectCommand implements Runnable {
  private static final String SMALL_OBJECTS =
      "These photos come at a fixed interval, so animals may be far away and called empty. Add"
          + " --small-objects to find those of a few pixels.";

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = "A folder of any depth, or a video.")
  private Path input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where report.html, the tables and the masks go.")
  private Path out;

  @Mixin private LocalOptions options;

  @Mixin private SurveyOptions reading;

  @Option(
      names = "--event-gap",
      paramLabel = "SECONDS",
      description =
          "The longest pause within an event; by default 120, and 3 in a video that follows no"
              + " photos.")
  private @Nullable Double eventGap;

  @Option(names = "--images", description = "Also write background/ and illumination/.")
  private boolean images;

  @Override
  public void run() {
    MovingObjectDetector detector = options.detector();
    Survey survey =
        Survey.of(input).detector(detector).size(reading.size).frameStep(reading.frameStep);
    if (eventGap != null) {
      survey =
          survey.eventGap(
              Duration.ofMillis(
                  Math.round(1e3 * Require.between("--event-gap", eventGap, 0, 1e9))));
    }
    survey = reading.flagging ? survey.flaggingUndecided() : survey;
    Survey.Summary summary = detect(images ? survey.withImages() : survey, out, command);
    if (summary.hasTimeLapse() && !detector.findsSmallObjects()) {
      command.commandLine().getOut().println(SMALL_OBJECTS);
    }
  }

  static Survey.Summary detect(Survey survey, Path out, CommandSpec command) {
    Survey.Summary summary;
    try (var progress = new Progress("Detecting", command)) {
      summary = survey.withReport().onStart(progress::counting).onProgress(progress).run(out);
    }
    summary.warnings().forEach(line -> Main.tell(command, line));
    if (summary.count(Status.FAILED) > 0) {
      summary
          .frames()
          .filter(frame -> frame.status() == Status.FAILED)
          .forEach(frame -> Main.tell(command, "Skipped " + frame));
    }
    command.commandLine().getOut().println(summary);
    command.commandLine().getOut().println("Report: " + out.resolve("report.html"));
    return summary;
  }
}
