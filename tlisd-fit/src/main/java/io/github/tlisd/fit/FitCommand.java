package io.github.tlisd.fit;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.fit.data.Examples;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.train.Training;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd-fit/run}. */
@Command(
    name = "tlisd-fit/run",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = "Fits the judge's coefficients. The same folders give the same file.")
public final class FitCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description =
          "A folder with a labels.csv, NAME.csv for the folder NAME beside it, or a tree of"
              + " sequences in CDnet's layout.")
  private List<Path> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where judge.txt goes.")
  private Path out;

  @Option(
      names = "--folds",
      paramLabel = "N",
      description = "Also fit N times with a share of the cameras left out, and score those.")
  private int folds;

  @Option(
      names = "--same-scene",
      paramLabel = "NAME=OTHER",
      split = ",",
      description = "A sequence that shows the scene of another, and so must share its fold.")
  private Map<String, String> sameScene = new HashMap<>();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Steps of gradient descent; ${DEFAULT-VALUE} by default.")
  private int steps = 5000;

  @Option(
      names = "--ablate",
      paramLabel = "GROUP",
      split = ",",
      description =
          "Fit nothing, but score each regularizer on these groups of sequences, with the folds'"
              + " files that are in DIR.")
  private List<String> ablated = new ArrayList<>();

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new FitCommand())
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              if (!(failure instanceof InvalidInputException)) {
                throw failure;
              }
              line.getErr().println(failure.getMessage());
              return 2;
            });
  }

  @Override
  public void run() {
    Require.atLeast("--steps", steps, 2);
    PrintWriter log = command.commandLine().getErr();
    List<Source> sources =
        folders.stream().flatMap(folder -> Source.under(folder, sameScene).stream()).toList();
    long cameras = sources.stream().map(Source::camera).distinct().count();
    Require.that(
        folds == 0 || (folds >= 2 && folds <= cameras),
        "--folds must be from 2 to the number of cameras, %d",
        cameras);
    Require.that(ablated.isEmpty() || folds > 0, "--ablate needs --folds");
    Map<String, Integer> foldOf = Folds.of(sources, Math.max(1, folds));
    if (ablated.isEmpty()) {
      List<Examples> examples =
          Examples.of(
              sources, source -> log.println("Measured " + source.root().resolve(source.folder())));
      fit(examples, out.resolve("judge.txt"));
      for (int fold = 0; fold < folds; fold++) {
        Integer leftOut = fold;
        fit(
            examples.stream()
                .filter(own -> !leftOut.equals(foldOf.get(own.source().camera())))
                .toList(),
            without(fold));
      }
    }
    if (folds > 0) {
      score(sources, foldOf, command.commandLine().getOut());
    }
    command.commandLine().getOut().flush();
  }

  private void score(List<Source> sources, Map<String, Integer> foldOf, PrintWriter printer) {
    List<MovingObjectDetector> detectors =
        IntStream.range(0, folds)
            .mapToObj(this::without)
            .map(file -> FileErrors.reading(file, () -> Files.readString(file)))
            .map(text -> MovingObjectDetector.create().maskRule(new FittedRule(text)))
            .toList();
    Function<Source, MovingObjectDetector> detectorFor =
        source -> detectors.get(Objects.requireNonNull(foldOf.get(source.camera())));
    if (ablated.isEmpty()) {
      CrossValidation.score(sources, detectorFor, out, printer);
    } else {
      CrossValidation.ablate(
          sources.stream()
              .filter(source -> source.sequence() != null && ablated.contains(source.group()))
              .toList(),
          detectorFor,
          printer);
    }
  }

  private Path without(int fold) {
    return out.resolve("without-fold-" + fold + ".txt");
  }

  private void fit(List<Examples> examples, Path file) {
    AtomicFiles.write(file, Training.fit(examples, steps).text().getBytes(StandardCharsets.UTF_8));
    command.commandLine().getErr().println("Wrote " + file);
  }
}
