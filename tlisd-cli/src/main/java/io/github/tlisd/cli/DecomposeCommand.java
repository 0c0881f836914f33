package io.github.tlisd.cli;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Iteration;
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

  enum Format {
    NPY,
    MAT
  }

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "TENSOR", description = "A .npy or .mat file.")
  private Path input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where L.npy, S.npy and C.npy go.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "paper (default), no-illumination, l1, trpca or pcp.")
  private String method = "paper";

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The most iterations; 500 by default.")
  private int iterations = 500;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The relative residual to stop at; 1e-5 by default.")
  private double tolerance = 1e-5;

  @Option(
      names = "--mu",
      paramLabel = "X",
      description = "The first penalty; 1e-3 by default, or 1.25/norm for pcp.")
  private @Nullable Double mu;

  @Option(
      names = "--rho",
      paramLabel = "X",
      description = "The penalty's growth; 1.2 by default, or 1.5 for pcp.")
  private @Nullable Double rho;

  @Option(
      names = "--precision",
      paramLabel = "float|double",
      description = "That of the input by default.")
  private @Nullable Precision precision;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable to read from a .mat file that has several.")
  private @Nullable String variable;

  @Option(
      names = "--format",
      paramLabel = "npy|mat",
      description = "The format of the results; npy by default.")
  private Format format = Format.NPY;

  @Option(names = "--threads", paramLabel = "N", description = "One a core by default.")
  private @Nullable Integer threads;

  @Override
  public void run() {
    TensorDecomposer decomposer = decomposer();
    Require.that(!Files.isRegularFile(out), "%s is a file; name a folder for the results", out);
    for (String part : List.of("L", "S", "C")) {
      Require.that(
          !file(part).toAbsolutePath().normalize().equals(input.toAbsolutePath().normalize()),
          "The results would replace the input %s; name another output folder",
          input);
    }
    Decomposition parts;
    double seconds;
    try (Tensor data = read();
        var progress = new Progress("Decomposing", command)) {
      long start = System.nanoTime();
      parts =
          decomposer.onIteration(iteration -> progress.accept(share(iteration))).decompose(data);
      seconds = (System.nanoTime() - start) / 1e9;
    }
    try (parts) {
      write("L", parts.lowRank());
      write("S", parts.sparse());
      write("C", parts.illumination());
    }
    if (!parts.converged()) {
      command
          .commandLine()
          .getErr()
          .println(
              "Warning: not converged after "
                  + iterations
                  + " iterations; raise --iterations or --tolerance.");
    }
    command
        .commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "{\"iterations\": %d, \"seconds\": %.4f, \"converged\": %b}%n",
            parts.history().size(),
            seconds,
            parts.converged());
  }

  private TensorDecomposer decomposer() {
    TensorDecomposer decomposer =
        switch (method) {
          case "paper" -> TensorDecomposer.tlisd();
          case "no-illumination" -> TensorDecomposer.tlisdWithoutIllumination();
          case "l1" -> TensorDecomposer.tlisdWithL1();
          case "trpca" -> TensorDecomposer.trpca();
          case "pcp" -> TensorDecomposer.pcp();
          default ->
              throw new InvalidInputException(
                  "There is no method \""
                      + method
                      + "\"; choose paper, no-illumination, l1, trpca or pcp");
        };
    decomposer = mu == null ? decomposer : decomposer.mu(mu);
    decomposer = rho == null ? decomposer : decomposer.rho(rho);
    return (threads == null ? decomposer : decomposer.threads(threads))
        .maxIterations(iterations)
        .tolerance(tolerance);
  }

  /** The residual falls about geometrically, so its logarithm measures the way gone. */
  private double share(Iteration iteration) {
    double byResidual = Math.log(iteration.residual()) / Math.log(tolerance);
    return Math.min(
        1,
        Math.max(
            (double) iteration.number() / iterations, Double.isNaN(byResidual) ? 0 : byResidual));
  }

  private Tensor read() {
    Tensor stored = variable == null ? Tensors.read(input) : Tensors.readMat(input, variable);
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

  private void write(String part, Tensor tensor) {
    if (format == Format.MAT) {
      Tensors.writeMat(tensor, part, file(part));
    } else {
      Tensors.writeNpy(tensor, file(part));
    }
  }

  private Path file(String part) {
    return out.resolve(part + (format == Format.MAT ? ".mat" : ".npy"));
  }
}
