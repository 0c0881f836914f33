package io.github.tlisd.priors.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RelightingTest {
  private static final int WIDTH = 500;

  @Property(seed = "1", tries = 10)
  void takingOutAChangeOfIntensityDividesEveryColourUpToBlackAndWhite(@ForAll long seed) {
    var random = new Random(seed);
    int[] rgb = random.ints(WIDTH).toArray();
    var change = new Plane(WIDTH, 1);
    for (int x = 0; x < WIDTH; x++) {
      change.values()[x] = (float) (4 * random.nextGaussian());
    }
    var calibration =
        new Calibration(
            RegionOfInterest.of(Mask.empty(WIDTH, 1)),
            List.of("intensity"),
            List.of(change.blank()),
            new float[] {0.5f});

    BufferedImage background =
        Relighting.background(Frame.of("", WIDTH, 1, rgb), calibration, new float[1], p -> change);

    for (int x = 0; x < WIDTH; x++) {
      for (int shift = 0; shift < 24; shift += 8) {
        double level = (((rgb[x] >> shift) & 255) + 8) / Math.exp(0.5 * change.values()[x]) - 8;
        assertThat((double) ((background.getRGB(x, 0) >> shift) & 255))
            .isCloseTo(Math.max(0, Math.min(255, level)), within(0.8));
      }
    }
  }
}
