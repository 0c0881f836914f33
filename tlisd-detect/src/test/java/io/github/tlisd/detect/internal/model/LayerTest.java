package io.github.tlisd.detect.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LayerTest {
  private static float[] noise(Random random, int count) {
    float[] values = new float[count];
    IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextGaussian());
    return values;
  }

  private static double slowSum(float[] row, int side, List<Plane> inputs, int x, int y) {
    double sum = row[row.length - 1];
    for (int k = 0; k < row.length - 1; k++) {
      Plane input = inputs.get(k % inputs.size());
      int column = x + k / inputs.size() % side - side / 2;
      int line = y + k / inputs.size() / side - side / 2;
      if (column >= 0 && column < input.width() && line >= 0 && line < input.height()) {
        sum += row[k] * input.values()[line * input.width() + column];
      }
    }
    return sum;
  }

  @Property(seed = "1", tries = 100)
  void itsSumsMatchPlainLoops(
      @ForAll long seed,
      @ForAll boolean square,
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll @IntRange(min = 1, max = 4) int height) {
    var random = new Random(seed);
    int side = square ? 3 : 1;
    List<Plane> inputs =
        Stream.generate(() -> new Plane(noise(random, width * height), width, height))
            .limit(count)
            .toList();
    float[][] weights =
        Stream.generate(() -> noise(random, side * side * count + 1))
            .limit(2)
            .toArray(float[][]::new);

    List<Plane> sums = new Layer(side, weights).apply(inputs);

    for (int output = 0; output < weights.length; output++) {
      for (int i = 0; i < width * height; i++) {
        assertThat((double) sums.get(output).values()[i])
            .isCloseTo(slowSum(weights[output], side, inputs, i % width, i / width), within(1e-4));
      }
    }
  }
}
