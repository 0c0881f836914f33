package io.github.tlisd.fit.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.detect.internal.model.Layer;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BackpropagationTest {
  private static Plane noise(Random random, int width, int height) {
    var plane = new Plane(width, height);
    IntStream.range(0, width * height)
        .forEach(i -> plane.values()[i] = (float) random.nextGaussian());
    return plane;
  }

  /** Each sum stays well on one side of zero, where a finite difference is exact. */
  private static Layer layer(Random random, int planes, int side, int outputs) {
    int inputs = planes * side * side;
    float[][] weights = new float[outputs][];
    for (int k = 0; k < outputs; k++) {
      weights[k] = noise(random, inputs + 1, 1).multiplyInPlace(0.07f / side).values();
      weights[k][inputs] = k == 1 ? -2 : 2;
    }
    return new Layer(side, weights);
  }

  private static double loss(Network network, List<Plane> cues, List<Plane> slopes) {
    List<Plane> outputs = network.apply(cues);
    return IntStream.range(0, slopes.size())
            .mapToDouble(k -> outputs.get(k).times(slopes.get(k)).mean())
            .sum()
        * cues.get(0).values().length;
  }

  @Property(seed = "1", tries = 10)
  void theGradientMatchesFiniteDifferences(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 23) int width) {
    var random = new Random(seed);
    var network =
        new Network(
            List.of("a", "b", "c", "d", "e"),
            List.of("x", "y"),
            List.of(
                layer(random, 5, 1, 3),
                layer(random, 3, 3, 4),
                layer(random, 4, 3, 2),
                layer(random, 6, 3, 4),
                layer(random, 7, 1, 3),
                layer(random, 3, 1, 2)));
    List<Plane> cues = Stream.generate(() -> noise(random, width, 9)).limit(5).toList();
    List<Plane> slopes = Stream.generate(() -> noise(random, width, 9)).limit(2).toList();
    List<Layer> gradient =
        Backpropagation.gradient(network, width, 9, k -> cues.get(k).values(), outputs -> slopes);
    for (int index = 0; index < gradient.size(); index++) {
      double errors = 0;
      double size = 1e-3;
      for (int output = 0; output < gradient.get(index).outputs(); output++) {
        float[] row = network.layers().get(index).weights()[output];
        for (int k = 0; k < row.length; k++) {
          float weight = row[k];
          row[k] = weight + 0.05f;
          double above = loss(network, cues, slopes);
          row[k] = weight - 0.05f;
          double slope = (above - loss(network, cues, slopes)) / 0.1;
          row[k] = weight;
          errors += Math.abs(slope - gradient.get(index).weights()[output][k]);
          size += Math.abs(slope);
        }
      }
      assertThat(errors / size).as("layer %d", index).isLessThan(0.02);
    }
  }

  /** Wide enough for several bands, and with sums on both sides of zero. */
  @Property(seed = "3", tries = 20)
  void thePassForwardIsTheDetectorsOwn(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 130) int width,
      @ForAll @IntRange(min = 1, max = 4) int scales) {
    var random = new Random(seed);
    int height = 1 + random.nextInt(90);
    List<Layer> layers = new ArrayList<>();
    for (int index = 0; index < 2 * scales; index++) {
      int side = 1 + 2 * (index % 2) * (index < 2 * scales - 1 ? 1 : 0);
      int inputs =
          side * side * (index == 0 ? 40 : index < scales || index == 2 * scales - 1 ? 16 : 32);
      layers.add(
          new Layer(
              side,
              Stream.generate(
                      () -> noise(random, inputs + 1, 1).multiplyInPlace(0.2f / side).values())
                  .limit(16)
                  .toArray(float[][]::new)));
    }
    var network = new Network(Collections.nCopies(40, "cue"), List.of(), layers);
    List<Plane> cues = Stream.generate(() -> noise(random, width, height)).limit(40).toList();

    List<Plane> outputs = Backpropagation.outputs(network, cues);
    List<Layer> gradient =
        Backpropagation.gradient(network, width, height, k -> cues.get(k).values(), own -> own);

    List<Plane> expected = network.apply(cues);
    for (int k = 0; k < expected.size(); k++) {
      assertThat(outputs.get(k).values()).containsExactly(expected.get(k).values(), within(1e-4f));
      assertThat(gradient.get(2 * scales - 1).weights()[k][16] / width / height)
          .as("the slope of a bias, summed over the bands")
          .isCloseTo(expected.get(k).mean(), within(1e-4f));
    }
  }

  @Property(seed = "2", tries = 20)
  void aLayerIsAWeightedSum(@ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int inputs) {
    var random = new Random(seed);
    int side = 1 + 2 * random.nextInt(2);
    Layer layer = layer(random, inputs, side, 1);
    List<Plane> planes = Stream.generate(() -> noise(random, 5, 4)).limit(inputs).toList();
    float[] weights = layer.weights()[0];
    float[] sums = layer.apply(planes).get(0).values();
    for (int i = 0; i < sums.length; i++) {
      double sum = weights[weights.length - 1];
      for (int k = 0; k < weights.length - 1; k++) {
        int x = i % 5 + k / inputs % side - side / 2;
        int y = i / 5 + k / inputs / side - side / 2;
        sum +=
            x < 0 || x >= 5 || y < 0 || y >= 4
                ? 0
                : weights[k] * planes.get(k % inputs).values()[5 * y + x];
      }
      assertThat((double) sums[i]).isCloseTo(sum, within(1e-5));
    }
  }
}
