package io.github.tlisd.cli;

import io.github.tlisd.detect.Sorting;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd sort}. */
@Command(
    name = "sort",
    sortOptions = false,
    description =
        "Copies the originals into object/, check/ and empty/. It never moves, changes or"
            + " overwrites a file.")
final class SortCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "RESULTS",
      description = "The output folder of detect, with your verdicts.csv if you have one.")
  private Path results;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where the three folders go.")
  private Path to;

  @Option(
      names = "--link",
      description = "Make hard links, which take no room, in place of copies.")
  private boolean link;

  @Option(
      names = "--keep-bursts",
      description = "Put all photos of a burst where the most important of them goes.")
  private boolean keepBursts;

  @Option(
      names = "--from",
      paramLabel = "INPUT",
      description = "Where the originals are, if they have been moved.")
  private @Nullable Path from;

  @Override
  public void run() {
    Sorting sorting = from == null ? Sorting.of(results) : Sorting.of(results).from(from);
    sorting = link ? sorting.linking() : sorting;
    sorting = keepBursts ? sorting.keepingBursts() : sorting;
    List<Sorting.VerdictCount> counts = new ArrayList<>();
    Sorting.Summary summary;
    try (var progress = new Progress("Sorting", command)) {
      summary = sorting.onProgress(progress).onVerdicts(counts::add).run(to);
    }
    summary.warnings().forEach(line -> Main.tell(command, line));
    command.commandLine().getOut().println(summary);
    if (Files.exists(results.resolve(ResultFiles.VERDICTS))) {
      counts.forEach(command.commandLine().getOut()::println);
    }
  }
}
