package io.github.tlisd.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the contestants are, and how each is started.
 *
 * @param work a folder that is emptied after each section
 */
record Bench(Path root, Path work, Machine machine) {
  /** Keeps NumPy from returning its arrays to the system, which would make it look slow. */
  private static final Map<String, String> FAIR_TO_NUMPY =
      Map.of(
          "MALLOC_TRIM_THRESHOLD_",
          "8000000000",
          "MALLOC_MMAP_THRESHOLD_",
          "4000000000",
          "PYTHONDONTWRITEBYTECODE",
          "1");

  private static final int ROUNDS = 3;

  Path shared(String path) {
    return root.resolve("../shared").resolve(path).normalize();
  }

  Timed tlisd(Object... arguments) {
    return run(Map.of(), List.of(root.resolve("tlisd")), arguments);
  }

  Timed withJavaOptions(String options, Object... arguments) {
    return run(Map.of("JAVA_OPTS", options), List.of(root.resolve("tlisd")), arguments);
  }

  Timed onCores(String cores, Object... arguments) {
    return run(Map.of(), List.of("taskset", "-c", cores, root.resolve("tlisd")), arguments);
  }

  /** The same jars with none of the launcher's flags, as in a user's own program. */
  Timed plainJvm(Object... arguments) {
    return java(root.resolve("target/launcher/lib") + "/*", "io.github.tlisd.cli.Main", arguments);
  }

  /** A program of this module, with no flag either. */
  Timed program(Class<?> main, Object... arguments) {
    return java(System.getProperty("java.class.path"), main.getName(), arguments);
  }

  private static Timed java(String classPath, String main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    return run(Map.of(), List.of(java, "-cp", classPath, main), arguments);
  }

  /** The launcher of another checkout, if TLISD_OTHER names one. */
  Optional<Timed> other(Object... arguments) {
    return Optional.ofNullable(System.getenv("TLISD_OTHER"))
        .map(checkout -> run(Map.of(), List.of(Path.of(checkout, "tlisd")), arguments));
  }

  /** The newest NumPy, which is the faster. */
  Timed python(Object... arguments) {
    return run(FAIR_TO_NUMPY, List.of("python3"), arguments);
  }

  /** Debian's, which has OpenCV. */
  Timed systemPython(Object... arguments) {
    return run(FAIR_TO_NUMPY, List.of("/usr/bin/python3"), arguments);
  }

  /** Runs the contestants in turn a few times, and gives each one's middle run. */
  static List<Timed> medians(List<IntFunction<Timed>> contestants) {
    List<List<Timed>> rounds =
        IntStream.range(0, ROUNDS)
            .mapToObj(
                round -> contestants.stream().map(contestant -> contestant.apply(round)).toList())
            .toList();
    return IntStream.range(0, contestants.size())
        .mapToObj(
            k ->
                rounds.stream()
                    .map(round -> round.get(k))
                    .sorted(Comparator.comparingDouble(Timed::seconds))
                    .toList()
                    .get(ROUNDS / 2))
        .toList();
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  static void say(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static Timed run(Map<String, String> environment, List<?> program, Object... arguments) {
    return Timed.run(
        environment, Stream.concat(program.stream(), Arrays.stream(arguments)).toArray());
  }
}
