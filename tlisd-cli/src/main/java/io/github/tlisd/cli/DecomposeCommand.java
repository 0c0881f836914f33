package io.github.tlisd.cli;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.Tensors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd decompose}. */
@Command(
    name = "decompose",
    sortOptions = false,
    description = "Splits a tensor of shape (n1, n2, n3) into L + S + C.")
final class DecomposeCommand implements Runnable {
  enum Precision {
    FLOAT,
    DOUBLE
  }

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "TENSOR", description = "A .npy, .npz or .mat file.")
  private Path input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where L.npy, S.npy and C.npy go.")
  private Path out;

  @Mixin private SolverOptions options;

  @Option(
      names = "--precision",
      paramLabel = "float|double",
      description = "That of the input by default.")
  private @Nullable Precision precision;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable to read from a .npz or .mat file that has several.")
  private @Nullable String variable;

  @Option(
      names = "--format",
      paramLabel = "npy|mat",
      description = "The format of the results; npy by default.")
  private TensorFormat format = TensorFormat.NPY;

  @Override
  public void run() {
    TensorDecomposer decomposer = options.decomposer();
    Require.that(!Files.isRegularFile(out), "%s is a file; name a folder for the results", out);
    for (String part : List.of("L", "S", "C")) {
      Require.that(
          !format
              .file(out, part)
              .toAbsolutePath()
              .normalize()
              .equals(input.toAbsolutePath().normalize()),
          "The results would replace the input %s; name another output folder",
          input);
    }
    Decomposition parts;
    double seconds;
    try (Tensor data = read();
        var progress = new Progress("Decomposing", command)) {
      warnOfScale(data);
      long start = System.nanoTime();
      parts =
          decomposer
              .onIteration(iteration -> progress.accept(options.share(iteration)))
              .decompose(data);
      seconds = (System.nanoTime() - start) / 1e9;
    }
    double objective;
    try (parts) {
      format.write(parts.lowRank(), out, "L");
      format.write(parts.sparse(), out, "S");
      format.write(parts.illumination(), out, "C");
      objective = parts.objective();
    }
    if (!parts.converged()) {
      warn(
          "not converged after "
              + parts.history().size()
              + " iterations; raise --iterations or --tolerance.");
    }
    command
        .commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "{\"iterations\": %d, \"seconds\": %.4f, \"converged\": %b, \"objective\": %s,"
                + " \"dual_residual\": %.3e, \"scale\": %s}%n",
            parts.history().size(),
            seconds,
            parts.converged(),
            objective,
            parts.dualResidual(),
            parts.scale());
  }

  private void warnOfScale(Tensor data) {
    double largest = options.fixesScale() ? data.array().amaxNumber().doubleValue() : 1;
    if (largest > 10 || (largest > 0 && largest < 0.1)) {
      warn(
          "with --lambda1, --lambda2 or --mu the data is not scaled, though it reaches "
              + largest
              + " and the defaults suit 1. Use the relative weights, or set --mu too.");
    }
  }

  private void warn(String text) {
    command.commandLine().getErr().println("Warning: " + text);
  }

  private Tensor read() {
    Tensor stored = variable == null ? Tensors.read(input) : Tensors.read(input, variable);
    DataType wanted =
        precision == null
            ? stored.type()
            : precision == Precision.FLOAT ? DataType.FLOAT : DataType.DOUBLE;
    if (wanted == stored.type()) {
      return stored;
    }
    try (stored) {
      return stored.copyAs(wanted);
    }
  }
}
