package io.github.tlisd.benchmarks;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.Tensors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.nd4j.linalg.api.buffer.DataType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the sections named on the command line, or all. docs/performance.md explains them. */
public final class Benchmarks {
  private static final List<String> SECTIONS =
      List.of("kernels", "solver", "detect", "scaling", "shapes", "length");
  private static final double GIB = 1 << 30;

  /** Keeps NumPy from returning its arrays to the system, which would make it look slow. */
  private static final Map<String, String> FAIR_TO_NUMPY =
      Map.of(
          "MALLOC_TRIM_THRESHOLD_",
          "8000000000",
          "MALLOC_MMAP_THRESHOLD_",
          "4000000000",
          "PYTHONDONTWRITEBYTECODE",
          "1");

  private final Path root = Path.of(System.getProperty("tlisd.root"));
  private final Path shared = root.resolve("../shared");
  private final Path highway = shared.resolve("data/sequences/relit/highway/input");
  private final Machine machine = Machine.measure();
  private final Path work;

  private Benchmarks(Path work) {
    this.work = work;
  }

  public static void main(String[] arguments) throws IOException, RunnerException {
    List<String> chosen = arguments.length == 0 ? SECTIONS : List.of(arguments);
    if (!SECTIONS.containsAll(chosen)) {
      System.err.println("Choose sections from " + SECTIONS);
      System.exit(2);
    }
    var benchmarks = new Benchmarks(Files.createTempDirectory("tlisd-benchmark"));
    System.out.println(benchmarks.machine);
    try {
      for (String section : chosen) {
        System.out.println("== " + section);
        benchmarks.run(section);
        FileUtils.cleanDirectory(benchmarks.work.toFile());
      }
    } finally {
      FileUtils.deleteDirectory(benchmarks.work.toFile());
    }
  }

  private void run(String section) throws RunnerException {
    if (List.of("solver", "detect").contains(section) && !Files.isDirectory(highway)) {
      System.out.println("Skipped: the baselines and their data are not in " + shared.normalize());
      return;
    }
    switch (section) {
      case "kernels" ->
          new Runner(new OptionsBuilder().include(KernelBenchmark.class.getName()).build()).run();
      case "solver" -> solver();
      case "detect" -> detect();
      case "scaling" -> scaling();
      case "shapes" -> shapes();
      default -> length();
    }
  }

  private void solver() {
    Path tensor = work.resolve("D.npy");
    Timed.run(
        FAIR_TO_NUMPY,
        "/usr/bin/python3",
        "-c",
        "import sys, glob, cv2, numpy; sys.path.insert(0, sys.argv[1]); import peers;"
            + " numpy.save(sys.argv[3], peers.paper_tensor(numpy.stack([cv2.imread(f)[..., ::-1]"
            + " for f in sorted(glob.glob(sys.argv[2] + '/*'))])))",
        shared.resolve("reference"),
        highway,
        tensor);
    Timed baseline =
        Timed.run(
            FAIR_TO_NUMPY,
            "python3",
            shared.resolve("reference/paper.py"),
            tensor,
            work.resolve("baseline"));
    System.out.printf(
        Locale.ROOT,
        "paper.py under NumPy %s: %.1f s, %.0f iterations%n",
        Timed.run(Map.of(), "python3", "-c", "import numpy; print(numpy.__version__)")
            .output()
            .strip(),
        baseline.solverSeconds(),
        baseline.field("iterations"));
    for (DataType type : List.of(DataType.DOUBLE, DataType.FLOAT)) {
      Timed ours = tlisd("decompose", tensor, "--out", work, "--precision", type);
      try (Tensor expected = Tensors.read(work.resolve("baseline/L.npy"));
          Tensor stored = Tensors.read(work.resolve("L.npy"));
          Tensor actual = stored.copyAs(DataType.DOUBLE)) {
        actual.array().subi(expected.array());
        System.out.printf(
            Locale.ROOT,
            "%s: %.1f times as fast (%.1f s); L differs by %.1e; %.1f times this machine's limit%n",
            type,
            baseline.solverSeconds() / ours.solverSeconds(),
            ours.solverSeconds(),
            actual.norm() / expected.norm(),
            ours.perIteration()
                / machine.iterationLimit(type, actual.n1(), actual.n2(), actual.n3()));
      }
    }
  }

  private void detect() {
    double[][] seconds = new double[4][3];
    for (int round = 0; round < 3; round++) {
      seconds[0][round] = tlisd("detect", highway, "--out", work.resolve("ours" + round)).seconds();
      seconds[1][round] = peer("recipe");
      seconds[2][round] = peer("knn");
      seconds[3][round] = tlisd("--help").seconds();
    }
    double[] medians =
        Arrays.stream(seconds)
            .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[1])
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "detect: %.1f times as fast as the recipe, %.2f times as fast as KNN (%.1f, %.1f and %.1f"
            + " s); --help %.2f s%n",
        medians[1] / medians[0],
        medians[2] / medians[0],
        medians[0],
        medians[1],
        medians[2],
        medians[3]);
    Path garden = shared.resolve("data/cards/garden");
    Timed card = tlisd("detect", garden, "--out", work.resolve("garden"));
    double decoding = Machine.best(() -> Frames.read(garden.resolve("DCIM/100RECNX")));
    System.out.printf(
        Locale.ROOT,
        "a card of full-size photos: %.1f s, of which decoding alone would take %.0f%%%n",
        card.seconds(),
        100 * decoding / card.seconds());
  }

  private double peer(String method) {
    return Timed.run(
            FAIR_TO_NUMPY,
            "/usr/bin/python3",
            shared.resolve("reference/peers.py"),
            method,
            highway,
            work.resolve(method))
        .seconds();
  }

  private void scaling() {
    Path small = Workloads.npy(work.resolve("small.npy"), DataType.FLOAT, 20_000, 80, 6);
    Path large = Workloads.npy(work.resolve("large.npy"), DataType.FLOAT, 200_000, 80, 6);
    Timed base = onCores("0,1", iterations(small, "paper", 30));
    Timed two = onCores("0,1", iterations(large, "paper", 30));
    Timed one = onCores("0", iterations(large, "paper", 30));
    Path photos = Workloads.photos(work.resolve("photos"), 100, 512, 384);
    double detecting =
        onCores("0", "detect", photos, "--out", work.resolve("one")).seconds()
            / onCores("0,1", "detect", photos, "--out", work.resolve("two")).seconds();
    double bytes = 200_000.0 * 80 * 6 * Float.BYTES;
    System.out.printf(
        Locale.ROOT,
        "ten times the pixels: %.1f times the time an iteration%n",
        two.perIteration() / base.perIteration());
    System.out.printf(
        Locale.ROOT,
        "two cores against one: the solver %.2f times as fast, detect %.2f%n",
        one.perIteration() / two.perIteration(),
        detecting);
    System.out.printf(
        Locale.ROOT,
        "peak memory of the whole process: %.1f times the tensor%n",
        two.peakBytes() / bytes);
  }

  private void shapes() {
    Timed paper =
        tlisd(
            iterations(
                Workloads.npy(work.resolve("paper.npy"), DataType.FLOAT, 508 * 358, 200, 4),
                "paper",
                20));
    System.out.printf(
        Locale.ROOT,
        "200 frames of 508x358 in 4 slices, float: %.2f s an iteration, %.1f times the limit%n",
        paper.perIteration(),
        paper.perIteration() / machine.iterationLimit(DataType.FLOAT, 508 * 358, 200, 4));
    Path cube = Workloads.npy(work.resolve("cube.npy"), DataType.DOUBLE, 200, 200, 200);
    Timed ours = tlisd(iterations(cube, "trpca", 10));
    System.out.printf(
        Locale.ROOT, "TRPCA of 200x200x200, double: %.2f s an iteration%n", ours.perIteration());
    if (Files.isDirectory(highway)) {
      Timed baseline =
          Timed.run(
              FAIR_TO_NUMPY,
              "python3",
              shared.resolve("reference/paper.py"),
              cube,
              work,
              "--method",
              "trpca",
              "--iterations",
              10);
      System.out.printf(
          Locale.ROOT,
          "  %.1f times as fast as paper.py%n",
          baseline.perIteration() / ours.perIteration());
    }
  }

  private void length() {
    Timed few =
        tlisd(
            "detect",
            Workloads.photos(work.resolve("few"), 400, 512, 384),
            "--out",
            work.resolve("few-out"));
    Timed many =
        tlisd(
            "detect",
            Workloads.photos(work.resolve("many"), 4000, 512, 384),
            "--out",
            work.resolve("many-out"));
    System.out.printf(
        Locale.ROOT,
        "4,000 frames of 512x384 against 400: %.1f times the time (%.0f s), %.2f times the memory"
            + " (%.2f GiB)%n",
        many.seconds() / few.seconds(),
        many.seconds(),
        many.peakBytes() / few.peakBytes(),
        many.peakBytes() / GIB);
  }

  private Object[] iterations(Path tensor, String method, int count) {
    return new Object[] {
      "decompose", tensor, "--out", work, "--method", method, "--iterations", count
    };
  }

  private Timed onCores(String cores, Object... arguments) {
    return Timed.run(
        Map.of(),
        Stream.concat(
                Stream.of("taskset", "-c", cores, root.resolve("tlisd")), Arrays.stream(arguments))
            .toArray());
  }

  private Timed tlisd(Object... arguments) {
    return Timed.run(
        Map.of(),
        Stream.concat(Stream.of(root.resolve("tlisd")), Arrays.stream(arguments)).toArray());
  }
}
