package io.github.tlisd.io;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.VideoReader;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Frame n has the grey level 20 + 5n, so that its pixels tell its number, under red and noise. */
record CountingFrames(Path folder) {
  static final int FRAMES = 40;

  static CountingFrames drawIn(Path folder) throws IOException {
    var random = new Random(1);
    for (int n = 0; n < FRAMES; n++) {
      int level = 20 + 5 * n;
      int[] rgb =
          IntStream.range(0, 96 * 64)
              .map(
                  i ->
                      i / 96 < 16
                          ? 0xd02020
                          : 0x010101 * (i / 96 < 32 ? random.nextInt(256) : level))
              .toArray();
      ImageIO.write(Pixels.image(rgb, 96, 64), "bmp", folder.resolve(n + ".bmp").toFile());
    }
    return new CountingFrames(folder);
  }

  Path video(String options, String name) throws IOException, InterruptedException {
    return Ffmpeg.convert(folder.resolve("%d.bmp"), options, folder.resolve(name));
  }

  static Videos.Info probe(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      return Videos.probe(file.getFileName().toString(), channel);
    }
  }

  static List<Frame> read(Path file, int... numbers) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file);
        var reader = new VideoReader(channel)) {
      return Picture.frames(reader.read(probe(file).packets(), numbers, 48));
    }
  }

  static int number(Frame frame) {
    return Integer.parseInt(frame.name());
  }

  /** The number that its pixels tell. */
  static int drawnNumber(Frame frame) {
    return Math.round((Pixels.green(frame.toImage().getRGB(24, 26)) - 20) / 5f);
  }
}
