package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One call of the command line, in this process. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("tlisd.root"));

  static Run of(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** One call of another program, with text for its standard input. */
  static Run external(Path folder, Map<String, String> environment, String input, Object... command)
      throws IOException, InterruptedException {
    Path logs = Files.createTempDirectory(folder, "logs");
    var builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectInput(Files.writeString(logs.resolve("in"), input).toFile())
            .redirectOutput(logs.resolve("out").toFile())
            .redirectError(logs.resolve("err").toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(
        process.exitValue(),
        Files.readString(logs.resolve("out")),
        Files.readString(logs.resolve("err")));
  }

  /** One call of FFmpeg's command line, whose libva lies where Linux does not look. */
  static Run ffmpeg(Path folder, Object... arguments) throws IOException, InterruptedException {
    Path program = Path.of(org.bytedeco.javacpp.Loader.load(org.bytedeco.ffmpeg.ffmpeg.class));
    return external(
        folder,
        Map.of("LD_LIBRARY_PATH", program.getParent().toString()),
        "",
        Stream.concat(Stream.of(program), Arrays.stream(arguments)).toArray());
  }

  /** A file of the reference material, which a clone does not have. */
  static Path shared(String name) {
    Path path = ROOT.resolve("../shared").resolve(name).normalize();
    assumeTrue(Files.exists(path), "Skipped: the reference material is not in " + path);
    return path;
  }

  Run succeeded() {
    assertThat(status).as(toString()).isZero();
    return this;
  }
}
