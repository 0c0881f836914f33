package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.model.Layer;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.fit.examples.PackedPlanes;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Fits a network by gradient descent, on seeded batches that are summed in a fixed order. */
final class Descent {
  private static final int BATCH = 12;
  private static final double RATE = 0.004;

  /**
   * Fewer steps than this are longer, by the root of their shortfall, as is usual for noisy slopes.
   */
  private static final double ENOUGH_STEPS = 1800;

  /** The last layer starts small, and has far to go to log odds of ten. */
  private static final double LAST_PACE = 3;

  /** The longest that one example's gradient may be. */
  private static final double CLIP = 30;

  /** Cues, and the slopes of their loss given the outputs. */
  record Sample(PackedPlanes cues, UnaryOperator<List<Plane>> slopes) {}

  /**
   * The shape of a network.
   *
   * @param widths the number of sums at each scale
   * @param sides that of each layer, in their order; the first is 1
   * @param biases the values at which the outputs start
   */
  record Layout(
      List<String> inputs, List<String> outputs, int[] widths, int[] sides, float[] biases) {
    /**
     * Squares take nine times the work, which over a whole frame only the coarser scales can
     * afford.
     */
    static Layout of(List<String> inputs, List<String> outputs, int[] widths, float[] biases) {
      int[] sides = new int[2 * widths.length];
      Arrays.setAll(
          sides,
          index -> index == 0 || (index >= widths.length && index >= sides.length - 3) ? 1 : 3);
      return new Layout(inputs, outputs, widths, sides, biases);
    }
  }

  private final Network network;
  private final float jitter;
  private final float[] means;
  private final float[] scales;
  private final SplittableRandom random;
  private final Function<SplittableRandom, Sample> samples;

  /**
   * Starts from seeded weights.
   *
   * @param jitter by how much of its spread the level of each cue is moved
   */
  Descent(Layout layout, float jitter, Function<SplittableRandom, Sample> samples, long seed) {
    this.samples = samples;
    this.jitter = jitter;
    random = new SplittableRandom(seed).split();
    List<Layer> layers = new ArrayList<>();
    int[] widths = layout.widths;
    int inputs = layout.inputs.size();
    for (int scale = 0; scale < widths.length; scale++) {
      layers.add(
          layer(
              scale == 0 ? inputs : widths[scale - 1],
              layout.sides[layers.size()],
              widths[scale],
              1));
    }
    for (int scale = widths.length - 2; scale >= 0; scale--) {
      layers.add(
          layer(widths[scale] + widths[scale + 1], layout.sides[layers.size()], widths[scale], 1));
    }
    Layer last = layer(widths[0], layout.sides[layers.size()], layout.outputs.size(), 0.2);
    for (int k = 0; k < layout.biases.length; k++) {
      last.weights()[k][last.weights()[k].length - 1] = layout.biases[k];
    }
    layers.add(last);
    network = new Network(layout.inputs, layout.outputs, layers);
    means = new float[inputs];
    scales = new float[inputs];
    measureCues();
  }

  private Layer layer(int planes, int side, int outputs, double size) {
    int inputs = planes * side * side;
    float[][] weights = new float[outputs][inputs + 1];
    for (float[] row : weights) {
      for (int k = 0; k < inputs; k++) {
        row[k] = (float) (size * random.nextGaussian() * Math.sqrt(1.5 / inputs));
      }
    }
    return new Layer(side, weights);
  }

  private void measureCues() {
    int count = 300;
    float[] squares = new float[means.length];
    for (int n = 0; n < count; n++) {
      List<Plane> cues = samples.apply(random).cues().unpack();
      for (int k = 0; k < means.length; k++) {
        means[k] += cues.get(k).mean() / count;
        squares[k] += cues.get(k).times(cues.get(k)).mean() / count;
      }
    }
    for (int k = 0; k < means.length; k++) {
      scales[k] = (float) (1 / Math.sqrt(squares[k] - means[k] * means[k] + 0.05));
    }
  }

  Network run(int steps) {
    Layer last = network.layers().get(network.layers().size() - 1);
    List<Muon> layers =
        network.layers().stream()
            .map(layer -> new Muon(layer.weights(), layer.equals(last) ? LAST_PACE : 1))
            .toList();
    for (int step = 1; step <= steps; step++) {
      List<Sample> batch = Stream.generate(() -> samples.apply(random)).limit(BATCH).toList();
      long seed = random.nextLong();
      List<List<Layer>> gradients =
          Parallel.map(BATCH, k -> gradient(batch.get(k), new SplittableRandom(seed + k).split()));

      for (int index = 0; index < layers.size(); index++) {
        for (List<Layer> gradient : gradients) {
          layers.get(index).add(1f / BATCH, gradient.get(index).weights());
        }
        layers.get(index).step(rate(step, steps));
      }
    }
    return forRawCues();
  }

  /** It rises at first, and falls to nothing over the last two thirds. */
  private static float rate(int step, int steps) {
    double peak = RATE * Math.max(1, Math.sqrt(ENOUGH_STEPS / steps));
    return (float)
        (peak
            * Math.min(1, step / Math.min(50, steps / 10.0))
            * Math.min(1, 1.5 * (steps - step + 1.0) / steps));
  }

  private List<Layer> gradient(Sample sample, SplittableRandom chance) {
    PackedPlanes packed = sample.cues();
    float[] plane = new float[packed.width() * packed.height()];
    boolean mirrored = chance.nextBoolean();
    UnaryOperator<Plane> turn = mirrored ? Descent::mirrorInPlace : own -> own;
    IntFunction<float[]> cues =
        k -> {
          float offset = (float) (jitter * chance.nextGaussian()) - means[k] * scales[k];
          return mirrored
              ? packed.unpackMirroredInto(k, scales[k], offset, plane)
              : packed.unpackInto(k, scales[k], offset, plane);
        };
    UnaryOperator<List<Plane>> slopes =
        outputs ->
            sample.slopes().apply(outputs.stream().map(turn).toList()).stream().map(turn).toList();
    List<Layer> gradient =
        Backpropagation.gradient(network, packed.width(), packed.height(), cues, slopes);
    List<float[]> rows =
        gradient.stream().flatMap(layer -> Arrays.stream(layer.weights())).toList();
    double squares = 0;
    for (float[] row : rows) {
      for (float slope : row) {
        squares += slope * slope;
      }
    }
    float shrinking = (float) Math.min(1, CLIP / Math.sqrt(squares));
    rows.forEach(row -> new Plane(row, row.length, 1).multiplyInPlace(shrinking));
    return gradient;
  }

  /** No cue tells left from right, so a mirrored example is as good as a new one. */
  private static Plane mirrorInPlace(Plane plane) {
    float[] values = plane.values();
    for (int row = 0; row < values.length; row += plane.width()) {
      for (int left = row, right = row + plane.width() - 1; left < right; left++, right--) {
        float swapped = values[left];
        values[left] = values[right];
        values[right] = swapped;
      }
    }
    return plane;
  }

  /** Folds the centring and scaling of the cues into the first layer. */
  private Network forRawCues() {
    for (float[] row : network.layers().get(0).weights()) {
      for (int k = 0; k < means.length; k++) {
        row[k] *= scales[k];
        row[means.length] -= row[k] * means[k];
      }
    }
    return network;
  }
}
