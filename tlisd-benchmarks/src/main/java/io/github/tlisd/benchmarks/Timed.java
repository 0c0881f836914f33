package io.github.tlisd.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One whole process, timed.
 *
 * @param peakBytes its highest resident size, from Linux's /proc; 0 elsewhere
 * @param bytesRead from any file, by the same source
 */
record Timed(
    double seconds, double processorSeconds, double peakBytes, double bytesRead, String output) {
  /** At 20, looking took a twentieth of a core from a process that needs both. */
  private static final int POLL_MILLIS = 100;

  static Timed run(Map<String, String> environment, Object... command) {
    var builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    try {
      long start = System.nanoTime();
      Process process = builder.start();
      double peak = 0;
      double read = 0;
      Duration processor = Duration.ZERO;
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, 1024 * counter(process, "status", "VmHWM"));
        read = Math.max(read, counter(process, "io", "rchar"));
        processor = process.info().totalCpuDuration().orElse(processor);
      }
      var timed =
          new Timed(
              (System.nanoTime() - start) / 1e9,
              processor.toMillis() / 1e3,
              peak,
              read,
              new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      if (process.exitValue() != 0) {
        throw new IllegalStateException(builder.command() + " failed: " + timed.output);
      }
      return timed;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Cannot run " + builder.command(), e);
    }
  }

  private static double counter(Process process, String file, String name) {
    try {
      Matcher value =
          Pattern.compile(name + ":\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid(), file)));
      return value.find() ? Double.parseDouble(value.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** The solver's own time, from its line of JSON. */
  double solverSeconds() {
    return field("seconds");
  }

  double perIteration() {
    return solverSeconds() / field("iterations");
  }

  double field(String name) {
    Matcher value = Pattern.compile("\"" + name + "\": ([\\d.]+)").matcher(output);
    if (!value.find()) {
      throw new IllegalStateException("No " + name + " in: " + output);
    }
    return Double.parseDouble(value.group(1));
  }
}
