package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideosTest {
  private static final int FRAMES = 40;

  @TempDir Path folder;

  /** Frame n has the grey level 20 + 5n, so that its pixels tell its number. */
  private Path video(String options, String name) throws IOException, InterruptedException {
    for (int n = 0; n < FRAMES; n++) {
      int level = 20 + 5 * n;
      ImageIO.write(
          Pixels.image(
              IntStream.range(0, 96 * 64)
                  .map(i -> i < 96 * 16 ? 0xd02020 : 0x010101 * level)
                  .toArray(),
              96,
              64),
          "bmp",
          folder.resolve(n + ".bmp").toFile());
    }
    return Ffmpeg.convert(folder.resolve("%d.bmp"), options, folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libopenh264 -g 12, a.mp4",
    "-c:v libopenh264 -g 12, a.avi",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.mp4",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.avi",
    "-c:v mjpeg -q:v 2, a.avi",
    "-c:v mjpeg -q:v 2, a.mov"
  })
  void everyFrameGetsItsExactNumber(String options, String name)
      throws IOException, InterruptedException {
    Path file = video(options, name);
    List<Frame> frames = new ArrayList<>(Frames.readVideo(file, 3, 48));
    assertThat(frames).hasSize(14);
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      assertThat(Videos.probe(channel)).isEqualTo(new Videos.Info(FRAMES, FRAMES, 25, 96, 64));
      frames.addAll(Videos.read(channel, new int[] {23, 24, 35, 39}, 48));
    }
    assertThat(frames)
        .hasSize(18)
        .allSatisfy(
            frame -> {
              assertThat(Pixels.green(frame.toImage().getRGB(24, 26)))
                  .isCloseTo(20 + 5 * Integer.parseInt(frame.name()), within(2));
              assertThat(Pixels.red(frame.toImage().getRGB(24, 2))).isGreaterThan(180);
              assertThat(frame.photoWidth()).isEqualTo(96);
            });
  }

  @Test
  void aCutVideoIsKnownToBeCut() throws IOException, InterruptedException {
    byte[] avi = Files.readAllBytes(video("-c:v mjpeg", "a.avi"));
    try (SeekableByteChannel channel =
        Files.newByteChannel(
            Files.write(folder.resolve("cut.avi"), Arrays.copyOf(avi, avi.length * 2 / 3)))) {
      Videos.Info info = Videos.probe(channel);
      assertThat(info.frames()).isBetween(1, FRAMES - 1);
      assertThat(info.announced()).isEqualTo(FRAMES);
    }
    Path mp4 =
        Files.write(
            folder.resolve("cut.mp4"),
            Arrays.copyOf(Files.readAllBytes(video("-c:v mpeg4", "a.mp4")), 500));
    assertThatThrownBy(() -> Frames.readVideo(mp4, 1, 48))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not a whole");
  }
}
