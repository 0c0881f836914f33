package io.github.tlisd.spark.internal;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.internal.view.IgnoredRegions;
import io.github.tlisd.io.Frames;
import io.github.tlisd.spark.SparkSurvey;
import java.util.ArrayList;
import java.util.List;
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

  @Option(
      names = "--flag-undecided",
      description =
          "In detections.json, box undecided and failed frames, so that Timelapse lists them.")
  private boolean flagging;

  @Mixin private DetectorOptions options;

  @Option(
      names = "--size",
      paramLabel = "PIXELS",
      description = "The longest side to work at; 512 by default.")
  private int size = Frames.DEFAULT_SIZE;

  @Option(
      names = "--frame-step",
      paramLabel = "N",
      description = "Take every Nth frame of a video; 1 by default.")
  private int frameStep = 1;

  /** Those of the command line's options that make sense on a cluster. */
  static final class DetectorOptions {
    @Option(
        names = "--method",
        paramLabel = "NAME",
        description = "tlisd (default), paper, pcp or trpca.")
    private String method = "tlisd";

    @Option(
        names = "--sensitivity",
        paramLabel = "X",
        description = "1 by default; 2 finds fainter objects.")
    private double sensitivity = 1;

    @Option(
        names = "--ignore",
        paramLabel = "REGION",
        description = "A mask image on the driver, or X,Y,WIDTH,HEIGHT in shares of the photo.")
    private List<String> ignored = new ArrayList<>();
  }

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
      MovingObjectDetector detector =
          MovingObjectDetector.method(options.method).sensitivity(options.sensitivity);
      SparkSurvey survey =
          SparkSurvey.of(input)
              .detector(
                  options.ignored.isEmpty()
                      ? detector
                      : detector.ignoring(IgnoredRegions.parse(options.ignored)))
              .size(size)
              .frameStep(frameStep);
      survey = flagging ? survey.flaggingUndecided() : survey;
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
    }
  }
}
