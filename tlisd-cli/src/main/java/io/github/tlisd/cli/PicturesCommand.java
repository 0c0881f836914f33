package io.github.tlisd.cli;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.evaluation.TensorFolder;
import io.github.tlisd.detect.internal.survey.Journal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd pictures}. */
@Command(
    name = "pictures",
    sortOptions = false,
    description =
        "Turns L, S and C, solved here or elsewhere, back into backgrounds, masks and"
            + " illumination.")
final class PicturesCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "PARTS",
      description = "A folder with any of L, S and C, as .npy or .mat.")
  private Path parts;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where background/, masks/ and illumination/ go.")
  private Path out;

  @Option(
      names = "--tensor",
      paramLabel = "DIR",
      description = "The folder that the tensor command wrote; PARTS by default.")
  private @Nullable Path tensor;

  @Override
  public void run() {
    Require.that(
        !Files.exists(out.resolve(Journal.FOLDER)),
        "%s holds the results of detect, whose masks would be lost; name another folder",
        out);
    List<String> drawn = TensorFolder.describedIn(tensor == null ? parts : tensor).draw(parts, out);
    command.commandLine().getOut().println("Pictures of " + String.join(", ", drawn) + ": " + out);
  }
}
