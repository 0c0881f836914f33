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
  private static final double RATE = 0.004;
  private static final double DECAY = 0.15;

  /** The longest that one example's gradient may be. */
  private static final double CLIP = 8;

  /**
   * Scenes are easily told apart by the level of a cue, so each is moved by this much of its
   * spread.
   */
  private static final float JITTER = 0.2f;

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
    // Squares take nine times the work, which only the coarser scales can afford.
    for (int scale = 0; scale < widths.length; scale++) {
      layers.add(
          layer(
              scale == 0 ? inputs.size() : widths[scale - 1],
              scale == 0 ? 1 : 3,
              widths[scale],
              1));
    }
    for (int scale = widths.length - 2; scale >= 0; scale--) {
      layers.add(layer(widths[scale] + widths[scale + 1], scale < 2 ? 1 : 3, widths[scale], 1));
    }
    Layer last = layer(widths[0], 1, outputs.size(), 0.2);
    IntStream.range(0, biases.length).forEach(k -> last.weights()[k][widths[0]] = biases[k]);
    layers.add(last);
    network = new Network(inputs, outputs, layers);
    means = new float[inputs.size()];
    scales = new float[inputs.size()];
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
        var slopes = new Plane(row.length, 1);
        for (List<float[]> gradient : gradients) {
          slopes.addInPlace(1f / BATCH, new Plane(gradient.get(r), row.length, 1));
        }
        descend(row, slopes.values(), momenta.get(r), powers.get(r), step, (float) rate);
      }
    }
    return forRawCues();
  }

  private static void descend(
      float[] row, float[] slopes, float[] momenta, float[] powers, int step, float rate) {
    float recent = 1f / Math.min(step, 10);
    float lasting = 1f / Math.min(step, 200);
    float kept = 1 - rate * (float) DECAY;
    // The bias does not decay.
    row[row.length - 1] /= kept;
    for (int k = 0; k < row.length; k++) {
      momenta[k] += (slopes[k] - momenta[k]) * recent;
      powers[k] += (slopes[k] * slopes[k] - powers[k]) * lasting;
      row[k] = kept * row[k] - rate * momenta[k] / ((float) Math.sqrt(powers[k]) + 1e-7f);
    }
  }

  private List<float[]> gradient(Sample sample, SplittableRandom jitter) {
    PackedPlanes packed = sample.cues();
    float[] plane = new float[packed.width() * packed.height()];
    boolean mirrored = jitter.nextBoolean();
    UnaryOperator<Plane> turn = mirrored ? Adam::mirrorInPlace : own -> own;
    IntFunction<float[]> cues =
        k -> {
          packed.unpackInto(
              k, scales[k], (float) (JITTER * jitter.nextGaussian()) - means[k] * scales[k], plane);
          return turn.apply(new Plane(plane, packed.width(), packed.height())).values();
        };
    UnaryOperator<List<Plane>> slopes =
        outputs ->
            sample.slopes().apply(outputs.stream().map(turn).toList()).stream().map(turn).toList();
    List<float[]> rows =
        rows(Backpropagation.gradient(network, packed.width(), packed.height(), cues, slopes));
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

  private static List<float[]> rows(List<Layer> layers) {
    return layers.stream().flatMap(layer -> Arrays.stream(layer.weights())).toList();
  }
}
