package io.github.tlisd.benchmarks;

import static io.github.tlisd.benchmarks.Bench.say;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/** {@code detect} on a generated video, and on one ten times as long. */
record VideoRuns(Bench bench) {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 360;
  private static final int FRAME_RATE = 10;

  /** A brown block crosses the meadow for half of each 20 seconds, under a sensor's noise. */
  private static final String SCENE =
      "[0][1]overlay=x='mod(t,20)*W/10':y=H/2,noise=alls=4:allf=t,format=yuv420p";

  void run() throws IOException {
    Path briefFile = generate(1);
    Path longFile = generate(10);
    Timed brief = bench.tlisd("detect", briefFile, "--out", bench.work().resolve("brief"));
    Timed lengthy = bench.tlisd("detect", longFile, "--out", bench.work().resolve("long"));
    say(
        "10 minutes of %dx%d against 1: %.1f times the time (%.0f s), %.2f times the memory (%.2f"
            + " GiB), %.1f times the bytes read, and %.1f more for each further byte of video",
        WIDTH,
        HEIGHT,
        lengthy.seconds() / brief.seconds(),
        lengthy.seconds(),
        lengthy.peakBytes() / brief.peakBytes(),
        lengthy.peakBytes() / (1 << 30),
        lengthy.bytesRead() / brief.bytesRead(),
        (lengthy.bytesRead() - brief.bytesRead()) / (Files.size(longFile) - Files.size(briefFile)));
  }

  private Path generate(int minutes) {
    Path meadow = bench.work().resolve("meadow.png");
    Path block = bench.work().resolve("block.png");
    int[] brown = new int[48 * 32];
    Arrays.fill(brown, 0x96542c);
    Images.write(new DemoScene(WIDTH, HEIGHT, 1).shot(0, false).frame().toImage(), meadow);
    Images.write(Frame.of("block", 48, 32, brown).toImage(), block);
    Path video = bench.work().resolve(minutes + ".mp4");
    Path ffmpeg = Path.of(Loader.load(org.bytedeco.ffmpeg.ffmpeg.class));
    Stream<Object> inputs =
        Stream.of(ffmpeg, "-v", "error", "-r", FRAME_RATE, "-loop", 1, "-i", meadow, "-i", block);
    Stream<Object> output =
        Stream.of("-t", 60 * minutes, "-c:v", "libopenh264", "-b:v", "1M", "-g", 50, video);
    // Its libva lies beside it, where Linux does not look.
    Timed.run(
        Map.of("LD_LIBRARY_PATH", String.valueOf(ffmpeg.getParent())),
        Stream.of(inputs, Stream.of("-filter_complex", SCENE), output)
            .flatMap(part -> part)
            .toArray());
    return video;
  }
}
