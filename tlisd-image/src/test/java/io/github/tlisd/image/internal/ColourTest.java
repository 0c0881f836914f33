package io.github.tlisd.image.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Frame;
import java.awt.Color;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ColourTest {
  @Property(seed = "1", tries = 20)
  void intensityIsTheWeightedSumOfTheColours(@ForAll long seed) {
    int[] rgb = new Random(seed).ints(37 * 5).toArray();
    rgb[0] = 0xffffff;
    Frame frame = Frame.of("", 37, 5, rgb);

    float[] logarithms = Colour.logLuma(frame).values();
    float[] upsideDown = Colour.luma(frame, 5, y -> 4 - y).values();

    for (int i = 0; i < rgb.length; i++) {
      var colour = new Color(rgb[i]);
      double luma =
          (77 * colour.getRed() + 150 * colour.getGreen() + 29 * colour.getBlue()) / 256.0;
      assertThat(Math.exp(logarithms[i]) - Colour.DARK_OFFSET).isCloseTo(luma, within(0.063));
      assertThat(upsideDown[(4 - i / 37) * 37 + i % 37]).isEqualTo(Math.round(luma));
    }
  }
}
