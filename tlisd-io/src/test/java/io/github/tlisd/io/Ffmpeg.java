package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.Loader;

/** FFmpeg's own command line, which writes the test files that ImageIO cannot. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** Options before a {@code |} are for the input. */
  static Path convert(Path input, String options, Path output)
      throws IOException, InterruptedException {
    String program = Loader.load(org.bytedeco.ffmpeg.ffmpeg.class);
    List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-y", "-v", "error"));
    for (String word : (options.contains("|") ? options : "| " + options).split(" ", -1)) {
      command.addAll(word.equals("|") ? List.of("-i", input.toString()) : List.of(word));
    }
    command.add(output.toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Its libva lies beside it, where Linux does not look, and the system may have none.
    builder.environment().put("LD_LIBRARY_PATH", Path.of(program).getParent().toString());
    Process process = builder.start();
    String messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(messages).isZero();
    return output;
  }
}
