package io.github.tlisd.cli;

import io.github.tlisd.detect.Evaluation;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd evaluate}. */
@Command(
    name = "evaluate",
    sortOptions = false,
    description = "Scores a detector on labelled sequences in CDnet's layout.")
final class EvaluateCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FOLDER",
      description = "A sequence with input/ and groundtruth/, or a tree of them.")
  private Path folder;

  @Mixin private DetectorOptions options;

  @Override
  public void run() {
    Evaluation evaluation;
    try (var progress = new Progress("Evaluating", command)) {
      evaluation = Evaluation.of(folder, options.detector(), progress);
    }
    command.commandLine().getOut().print(evaluation);
  }
}
