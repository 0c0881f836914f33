package io.github.tlisd.cli;

import io.github.tlisd.detect.Evaluation;
import io.github.tlisd.detect.PhotoEvaluation;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd evaluate}. */
@Command(
    name = "evaluate",
    sortOptions = false,
    description =
        "Scores a detector on photos with a labels.csv, or on sequences in CDnet's layout.")
final class EvaluateCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FOLDER",
      description =
          "A folder with a labels.csv; or a sequence with input/ and groundtruth/, or a tree of"
              + " them.")
  private Path folder;

  @Option(
      names = "--masks",
      paramLabel = "DIR",
      description = "Score these masks of another method, in a subfolder for each sequence.")
  private @Nullable Path masks;

  @Mixin private LocalOptions options;

  @Override
  public void run() {
    if (masks != null) {
      command.commandLine().getOut().print(Evaluation.ofMasks(folder, masks));
      return;
    }
    String table;
    try (var progress = new Progress("Evaluating", command)) {
      table =
          Files.exists(folder.resolve(PhotoLabel.FILE))
              ? PhotoEvaluation.of(folder, options.detector(), progress).toString()
              : Evaluation.of(folder, options.detector(), progress).toString();
    }
    command.commandLine().getOut().print(table);
  }
}
