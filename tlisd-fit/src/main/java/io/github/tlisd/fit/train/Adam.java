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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a network by Adam, on seeded batches that are summed in a fixed order. */
final class Adam {
  private static final int BATCH = 12;
  private static final double RATE = 0.008;
  private static final double DECAY = 0.08;

  /** The longest that one example's gradient may be. */
  private static final double CLIP = 8;

  /**
   * Scenes are easily told apart by the level of a cue, so each is moved by this much of its
   * spread.
   */
  private static final float JITTER = 0.1f;

  /** Cues, and the slopes of their loss given the outputs. */
  record Sample(PackedPlanes cues, UnaryOperator<List<Plane>> slopes) {}

  private final Network network;
  private final float[] means;
  private final float[] scales;
  private final SplittableRandom random;
  private final Function<SplittableRandom, Sample> samples;

  /**
   * Starts from seeded weights.
   *
   * @param widths the number of sums at each scale
   * @param biases the log odds at which each output starts
   */
  Adam(
      List<String> inputs,
      List<String> outputs,
      int[] widths,
      float[] biases,
      Function<SplittableRandom, Sample> samples,
      long seed) {
    this.samples = samples;
    random = new SplittableRandom(seed).split();
    List<Layer> layers = new ArrayList<>();
    for (int scale = 0; scale < widths.length; scale++) {
      layers.add(layer(scale == 0 ? inputs.size() : widths[scale - 1], widths[scale], 1));
    }
    for (int scale = widths.length - 2; scale >= 0; scale--) {
      layers.add(layer(widths[scale] + widths[scale + 1], widths[scale], 1));
    }
    Layer last = layer(widths[0], outputs.size(), 0.2);
    IntStream.range(0, biases.length).forEach(k -> last.weights()[k][widths[0]] = biases[k]);
    layers.add(last);
    network = new Network(inputs, outputs, layers);
    means = new float[inputs.size()];
    scales = new float[inputs.size()];
    measureCues();
  }

  private Layer layer(int inputs, int outputs, double size) {
    float[][] weights = new float[outputs][inputs + 1];
    for (float[] row : weights) {
      for (int k = 0; k < inputs; k++) {
        row[k] = (float) (size * random.nextGaussian() * Math.sqrt(1.5 / inputs));
      }
    }
    return new Layer(weights);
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
    List<float[]> weights = rows(network.layers());
    List<float[]> momenta = weights.stream().map(row -> new float[row.length]).toList();
    List<float[]> powers = weights.stream().map(row -> new float[row.length]).toList();
    for (int step = 1; step <= steps; step++) {
      List<Sample> batch = Stream.generate(() -> samples.apply(random)).limit(BATCH).toList();
      long seed = random.nextLong();
      List<List<float[]>> gradients =
          Parallel.map(BATCH, k -> gradient(batch.get(k), new SplittableRandom(seed + k).split()));
      double rate =
          RATE * Math.min(1, step / 50.0) * Math.min(1, 1.5 * (steps - step + 1.0) / steps);
      for (int r = 0; r < weights.size(); r++) {
        float[] row = weights.get(r);
        for (int k = 0; k < row.length; k++) {
          float slope = 0;
          for (List<float[]> gradient : gradients) {
            slope += gradient.get(r)[k] / BATCH;
          }
          momenta.get(r)[k] += (slope - momenta.get(r)[k]) / Math.min(step, 10);
          powers.get(r)[k] += (slope * slope - powers.get(r)[k]) / Math.min(step, 200);
          row[k] -=
              (float)
                  (rate
                      * (momenta.get(r)[k] / (Math.sqrt(powers.get(r)[k]) + 1e-7)
                          + (k < row.length - 1 ? DECAY * row[k] : 0)));
        }
      }
    }
    return forRawCues();
  }

  private List<float[]> gradient(Sample sample, SplittableRandom jitter) {
    PackedPlanes packed = sample.cues();
    float[] plane = new float[packed.width() * packed.height()];
    IntFunction<float[]> cues =
        k ->
            packed.unpackInto(
                k,
                scales[k],
                (float) (JITTER * jitter.nextGaussian()) - means[k] * scales[k],
                plane);
    List<float[]> rows =
        rows(
            Backpropagation.gradient(
                network, packed.width(), packed.height(), cues, sample.slopes()));
    double squares = 0;
    for (float[] row : rows) {
      for (float slope : row) {
        squares += slope * slope;
      }
    }
    float shrinking = (float) Math.min(1, CLIP / Math.sqrt(squares));
    rows.forEach(row -> new Plane(row, row.length, 1).multiplyInPlace(shrinking));
    return rows;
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

  private static List<float[]> rows(List<Layer> layers) {
    return layers.stream().flatMap(layer -> Arrays.stream(layer.weights())).toList();
  }
}
