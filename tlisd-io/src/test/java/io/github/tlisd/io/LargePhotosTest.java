package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.results.ImageEncoder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick ways in and out for photos of many pixels, against the plain ones. */
class LargePhotosTest {
  private static final int SIZE = 64;

  @TempDir Path folder;

  private static byte[] jpeg(int width, int height, int type) throws IOException {
    var image = new BufferedImage(width, height, type);
    for (int i = 0; i < width * height; i++) {
      int x = i % width;
      int y = i / width;
      double wave =
          60 * Math.sin(40.0 * x / width) * Math.cos(20.0 * y / height) + (i * 7919L) % 23;
      image.setRGB(
          x,
          y,
          Pixels.pack(150 + wave, 80 + wave + 60.0 * x / width, 130 + wave - 60.0 * y / height));
    }
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "jpeg", bytes);
    return bytes.toByteArray();
  }

  private Frame read(byte[] bytes) throws IOException {
    return Frames.readPhoto(Files.write(folder.resolve("a.jpg"), bytes), SIZE);
  }

  private static double distance(Frame a, Frame b) {
    int[] first = a.rgb();
    int[] second = b.rgb();
    return IntStream.range(0, 3 * first.length)
        .map(
            k ->
                Math.abs(
                    ((first[k / 3] >> (k % 3 * 8)) & 255) - ((second[k / 3] >> (k % 3 * 8)) & 255)))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"128, 96, 0.8", "256, 192, 0.8", "512, 384, 0.8", "1200, 1600, 1", "349, 213, 1.5"})
  void aReducedDecodingGivesTheMeansOfTheFullOne(int width, int height, double levels)
      throws IOException {
    for (int type : new int[] {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_BYTE_GRAY}) {
      byte[] bytes = jpeg(width, height, type);
      Frame expected = Frame.of("a.jpg", ImageIO.read(new ByteArrayInputStream(bytes)), SIZE);

      Frame frame = read(bytes);

      assertThat(frame).hasToString(expected.toString());
      assertThat(List.of(frame.photoWidth(), frame.photoHeight())).containsExactly(width, height);
      assertThat(distance(frame, expected)).isLessThan(levels);
    }
  }

  @Test
  void faultsAreJudgedAsInASmallPhoto() throws IOException {
    byte[] whole = jpeg(256, 192, BufferedImage.TYPE_3BYTE_BGR);
    Frame clean = read(whole);
    byte[] padded = Arrays.copyOf(whole, whole.length + 40);
    Arrays.fill(padded, whole.length - 2, padded.length, (byte) 7);
    System.arraycopy(whole, whole.length - 2, padded, padded.length - 2, 2);
    byte[] holed = Arrays.copyOf(whole, whole.length / 2);
    System.arraycopy(whole, whole.length - 2, holed, holed.length - 2, 2);

    assertThat(distance(clean, Frame.of("", ImageIO.read(new ByteArrayInputStream(whole)), SIZE)))
        .as("another decoder ran")
        .isPositive();
    assertThat(read(Arrays.copyOf(whole, whole.length - 2)).rgb()).isEqualTo(clean.rgb());
    assertThat(read(padded).rgb()).isEqualTo(clean.rgb());
    assertThatThrownBy(() -> read(holed)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2)))
        .hasMessageContaining("damaged");
  }

  @Property(seed = "1", tries = 40)
  void aMaskIsAValidPng(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    Mask mask = Mask.empty(random.nextInt(1, 700), random.nextInt(1, 200));
    for (int count = random.nextInt(4); count > 0; count--) {
      mask =
          mask.withRectangle(
              random.nextInt(-200, 500),
              random.nextInt(-20, 150),
              random.nextInt(900),
              random.nextInt(70));
    }

    byte[] png = ImageEncoder.png(mask);

    assertThat(Mask.of(ImageIO.read(new ByteArrayInputStream(png)))).isEqualTo(mask);
    // ImageIO stops before the checksum of the pixels, which start at byte 41.
    try (var pixels = new InflaterInputStream(new ByteArrayInputStream(png, 41, png.length - 41))) {
      assertThat(pixels.readAllBytes()).hasSize((mask.width() + 1) * mask.height());
    }
  }
}
