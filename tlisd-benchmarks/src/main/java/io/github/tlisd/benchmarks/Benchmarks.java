package io.github.tlisd.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the sections named on the command line, or all. docs/performance.md explains them. */
public final class Benchmarks {
  private static final List<String> SECTIONS =
      List.of(
          "kernels",
          "libraries",
          "solver",
          "shapes",
          "models",
          "card",
          "live",
          "video",
          "scaling",
          "memory");

  /** Those with a baseline or data that a clone does not have. */
  private static final List<String> NEED_SHARED =
      List.of("solver", "shapes", "models", "card", "live");

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    List<String> chosen = arguments.length == 0 ? SECTIONS : List.of(arguments);
    if (!SECTIONS.containsAll(chosen)) {
      System.err.println("Choose sections from " + SECTIONS);
      System.exit(2);
    }
    var bench =
        new Bench(
            Path.of(System.getProperty("tlisd.root")),
            Files.createTempDirectory("tlisd-benchmark"),
            Machine.measure());
    System.out.println(bench.machine());
    try {
      for (String section : chosen) {
        System.out.println("== " + section);
        run(section, bench);
        FileUtils.cleanDirectory(bench.work().toFile());
      }
    } finally {
      FileUtils.deleteDirectory(bench.work().toFile());
    }
  }

  private static void run(String section, Bench bench) throws IOException, RunnerException {
    if (NEED_SHARED.contains(section) && !Files.isDirectory(bench.shared("reference"))) {
      System.out.println("Skipped: the baselines and their data are not in " + bench.shared(""));
      return;
    }
    switch (section) {
      case "kernels" -> jmh(KernelBenchmark.class);
      case "libraries" -> jmh(LibraryBenchmark.class);
      case "solver" -> new SolverRuns(bench).tall();
      case "shapes" -> new SolverRuns(bench).shapes();
      case "models" -> new SolverRuns(bench).models();
      case "card" -> new DetectorRuns(bench).card();
      case "live" -> new LiveRuns(bench).run();
      case "video" -> new VideoRuns(bench).run();
      case "scaling" -> {
        new SolverRuns(bench).scaling();
        new DetectorRuns(bench).scaling();
      }
      default -> new DetectorRuns(bench).memory();
    }
  }

  private static void jmh(Class<?> benchmark) throws RunnerException {
    new Runner(new OptionsBuilder().include(benchmark.getName()).build()).run();
  }
}
