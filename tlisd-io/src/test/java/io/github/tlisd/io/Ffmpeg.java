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
    List<String> command =
        new ArrayList<>(
            List.of(
                Loader.load(org.bytedeco.ffmpeg.ffmpeg.class), "-nostdin", "-y", "-v", "error"));
    for (String word : (options.contains("|") ? options : "| " + options).split(" ", -1)) {
      command.addAll(word.equals("|") ? List.of("-i", input.toString()) : List.of(word));
    }
    command.add(output.toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(messages).isZero();
    return output;
  }
}
