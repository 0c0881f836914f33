package io.github.tlisd.job.internal;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.options.internal.DetectorOptions;
import io.github.tlisd.options.internal.SurveyOptions;
import io.github.tlisd.spark.SparkSurvey;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The main class of the job jar. */
@Command(
    name = "spark-submit tlisd-spark-job.jar",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = "Finds the objects in a folder tree of photos and videos.")
public final class SurveyJob implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      description = "A folder, as a path or URI that Hadoop can reach.")
  private String input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where frames.parquet and detections.json go.")
  private String out;

  @Option(names = "--masks", description = "Also write masks/.")
  private boolean masks;

  @Mixin private DetectorOptions options;
  @Mixin private SurveyOptions reading;

  private SurveyJob() {}

  public static void main(String[] arguments) {
    int status = new CommandLine(new SurveyJob()).setExpandAtFiles(false).execute(arguments);
    // YARN takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() {
    try {
      SparkSurvey survey =
          SparkSurvey.of(input)
              .detector(options.detector())
              .size(reading.size)
              .frameStep(reading.frameStep);
      survey = reading.flagging ? survey.flaggingUndecided() : survey;
      SparkSession spark = SparkSession.builder().appName("tlisd").getOrCreate();
      try {
        (masks ? survey.masksIn(out) : survey).write(spark, out);
      } finally {
        spark.stop();
      }
      return 0;
    } catch (InvalidInputException e) {
      command.commandLine().getErr().println("tlisd: " + e.getMessage());
      return CommandLine.ExitCode.USAGE;
    } catch (UncheckedIOException e) {
      command.commandLine().getErr().println("tlisd: " + e.getMessage());
      return CommandLine.ExitCode.SOFTWARE;
    }
  }
}
