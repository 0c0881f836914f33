package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.internal.Pixels;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PicturesTest {
  @Property(seed = "1", tries = 40)
  void shrinkingAveragesTheAreaUnderEachPixel(
      @ForAll @IntRange(min = 8, max = 40) int width,
      @ForAll @IntRange(min = 8, max = 30) int height,
      @ForAll @IntRange(min = 2, max = 40) int size) {
    int[] rgb = new Random(width).ints((long) width * height, 0, 1 << 24).toArray();
    Frame frame = Frame.of("x", Pixels.image(rgb, width, height), size);
    assertThat(List.of(frame.photoWidth(), frame.photoHeight())).containsExactly(width, height);
    int[] actual = frame.rgb();
    for (int i = 0; i < actual.length; i++) {
      int left = i % frame.width() * width;
      int top = i / frame.width() * height;
      // On a grid that both sizes divide, a target pixel is a plain block.
      double green =
          IntStream.range(0, rgb.length)
              .map(
                  k ->
                      Pixels.green(
                          rgb[
                              (top + k / width) / frame.height() * width
                                  + (left + k % width) / frame.width()]))
              .average()
              .orElseThrow();
      assertThat((double) Pixels.green(actual[i])).isCloseTo(green, within(0.6));
    }
  }

  @Property(seed = "2", tries = 40)
  void aResizedMaskIsTheBilinearImageCutAtOneHalf(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 50) int width,
      @ForAll @IntRange(min = 1, max = 40) int height) {
    var random = new Random(seed);
    Mask mask = Mask.where(13, 9, i -> random.nextBoolean());
    Mask resized = mask.resized(width, height);
    for (int i = 0; i < width * height; i++) {
      double x = Math.max(0, Math.min(12, (i % width + 0.5) * 13 / width - 0.5));
      double y = Math.max(0, Math.min(8, (i / width + 0.5) * 9 / height - 0.5));
      double value =
          IntStream.range(0, 13 * 9)
              .filter(k -> mask.get(k % 13, k / 13))
              .mapToDouble(
                  k ->
                      Math.max(0, 1 - Math.abs(x - k % 13)) * Math.max(0, 1 - Math.abs(y - k / 13)))
              .sum();
      assertThat(resized.get(i % width, i / width) ? value - 0.5 : 0.5 - value)
          .isGreaterThan(-1e-9);
    }
  }

  @Test
  void aMaskKeepsItsPlaceAtAnotherSizeAndAsAnImage() {
    Mask mask = Mask.empty(20, 10).withRectangle(15, 2, 99, 3);
    assertThat(mask.area()).isEqualTo(15);
    Mask large = mask.resized(80, 40);
    assertThat(List.of(large.get(59, 14), large.get(60, 14), large.get(79, 8), large.get(79, 20)))
        .containsExactly(false, true, true, false);
    assertThat(large.resized(20, 10)).isEqualTo(mask);
    assertThat(Mask.of(mask.toImage())).isEqualTo(mask);
  }
}
