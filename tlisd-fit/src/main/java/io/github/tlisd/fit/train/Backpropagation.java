package io.github.tlisd.fit.train;

import io.github.tlisd.detect.internal.model.Layer;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Pyramid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The gradient of a loss with respect to the weights of a {@link Network}. */
final class Backpropagation {

  private Backpropagation() {}

  /**
   * Layers of the network's shapes that hold the gradient.
   *
   * @param slopes the gradient with respect to each output
   */
  static List<Layer> gradient(Network network, Network.Pass pass, List<Plane> slopes) {
    int scales = network.scales();
    Layer[] gradient = new Layer[2 * scales];
    List<List<Plane>> skipped = new ArrayList<>();
    List<Plane> current = slopes;
    for (int index = 2 * scales - 1; index >= 0; index--) {
      if (index < 2 * scales - 1) {
        for (int k = 0; k < current.size(); k++) {
          keepWherePositive(current.get(k).values(), pass.results().get(index).get(k).values());
        }
      }
      gradient[index] = products(current, pass.given().get(index));
      if (index == 0) {
        break;
      }
      current = transposed(network.layers().get(index)).apply(current);
      if (index < scales) {
        List<Plane> finer = skipped.get(index - 1);
        for (int k = 0; k < finer.size(); k++) {
          finer
              .get(k)
              .addInPlace(
                  0.25f,
                  Pyramid.expand(current.get(k), finer.get(k).width(), finer.get(k).height()));
        }
        current = finer;
      } else if (index < 2 * scales - 1) {
        int own = pass.results().get(skipped.size()).size();
        skipped.add(current.subList(0, own));
        current =
            current.subList(own, current.size()).stream()
                .map(plane -> Pyramid.reduce(plane).multiplyInPlace(4))
                .toList();
      }
    }
    return List.of(gradient);
  }

  private static void keepWherePositive(float[] slopes, float[] results) {
    for (int i = 0; i < slopes.length; i++) {
      // A product, since a branch here would be mispredicted half the time.
      slopes[i] *= Math.min(1, results[i] * 1e20f);
    }
  }

  private static Layer transposed(Layer layer) {
    float[][] weights = new float[layer.inputs()][layer.outputs() + 1];
    for (int output = 0; output < layer.outputs(); output++) {
      for (int input = 0; input < layer.inputs(); input++) {
        weights[input][output] = layer.weights()[output][input];
      }
    }
    return new Layer(weights);
  }

  /** The sum of products of each slope with each input, and with 1 for the bias. */
  private static Layer products(List<Plane> slopes, List<Plane> inputs) {
    List<Plane> factors = new ArrayList<>(inputs);
    factors.add(inputs.get(0).blank().addInPlace(1));
    float[][] sums = new float[slopes.size()][factors.size()];
    for (int k = 0; k < factors.size(); k += 2) {
      for (int output = 0; output < sums.length; output += 4) {
        blockInto(slopes, output, factors, k, sums);
      }
    }
    return new Layer(sums);
  }

  /** Eight sums at once, since the JIT vectorises none. At the ends, the last plane is repeated. */
  private static void blockInto(
      List<Plane> slopes, int firstRow, List<Plane> factors, int left, float[][] sums) {
    int[] rows = new int[4];
    Arrays.setAll(rows, k -> Math.min(firstRow + k, sums.length - 1));
    int right = Math.min(left + 1, factors.size() - 1);
    float[] a = slopes.get(rows[0]).values();
    float[] b = slopes.get(rows[1]).values();
    float[] c = slopes.get(rows[2]).values();
    float[] d = slopes.get(rows[3]).values();
    float[] x = factors.get(left).values();
    float[] y = factors.get(right).values();
    float ax = 0;
    float bx = 0;
    float cx = 0;
    float dx = 0;
    float ay = 0;
    float by = 0;
    float cy = 0;
    float dy = 0;
    for (int i = 0; i < x.length; i++) {
      ax += a[i] * x[i];
      bx += b[i] * x[i];
      cx += c[i] * x[i];
      dx += d[i] * x[i];
      ay += a[i] * y[i];
      by += b[i] * y[i];
      cy += c[i] * y[i];
      dy += d[i] * y[i];
    }
    float[] results = {ax, bx, cx, dx, ay, by, cy, dy};
    for (int k = 0; k < results.length; k++) {
      sums[rows[k % 4]][k < 4 ? left : right] = results[k];
    }
  }
}
