package io.github.tlisd.detect.internal.cues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.Calibration;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SlicesTest {
  /** The twin tries every amount of every slice as C, and keeps the cheapest split. */
  @Property(seed = "1")
  void theClosedFormIsTheCheapestSplit(@ForAll long seed) {
    var random = new Random(seed);
    float[] tube = {
      0,
      (float) (4 * random.nextGaussian()),
      (float) random.nextGaussian(),
      (float) random.nextGaussian()
    };
    double squares = IntStream.range(0, 4).mapToDouble(p -> tube[p] * tube[p]).sum();
    double cheapest = Double.POSITIVE_INFINITY;
    double length = 0;
    for (float value : tube) {
      for (double kept = 0; kept <= 1; kept += 1e-4) {
        double sparse = Math.sqrt(squares - value * value * (1 - kept * kept));
        double cost = sparse + 0.7 * Math.abs(value) * (1 - kept);
        length = cost < cheapest ? sparse : length;
        cheapest = Math.min(cheapest, cost);
      }
    }
    var slices = new Slices(Calibration.COLOUR_SLICES, new float[] {1, 1, 1, 1}, 0.7f);
    Plane strength =
        slices.sparseLength(
            IntStream.range(0, 4).mapToObj(p -> new Plane(1, 1).addInPlace(tube[p])).toList());
    assertThat((double) strength.values()[0]).isCloseTo(length, within(0.01 + 0.01 * length));
  }
}
