package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.detect.internal.model.Layer;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The gradient of a loss with respect to the weights of a {@link Network}, for one example. Its
 * pass forward is {@link Network#apply} in native memory.
 */
final class Backpropagation {
  private static final ThreadLocal<Workspace> WORKSPACE = ThreadLocal.withInitial(Workspace::new);

  /** Along each side, a reduction is half the transpose of an expansion. */
  private static final float HALF = 0.5f;

  private final Workspace work = WORKSPACE.get();
  private final List<Layer> layers;
  private final int scales;

  /** For each layer, what it is given, and then a plane of ones for its bias. */
  private final List<PlaneStack> given = new ArrayList<>();

  private final List<BlasMatrix> weights = new ArrayList<>();
  private final List<PlaneStack> results = new ArrayList<>();
  private final Layer[] gradient;

  private Backpropagation(Network network, int width, int height, IntFunction<float[]> cues) {
    work.clear();
    layers = network.layers();
    scales = network.scales();
    gradient = new Layer[layers.size()];
    for (Layer layer : layers) {
      int step = 1 << (given.size() < scales ? given.size() : Math.max(0, up(given.size())));
      PlaneStack inputs =
          work.stack(
              Parallel.pieces(width, step), Parallel.pieces(height, step), layer.inputs() + 1);
      inputs.planes(layer.inputs(), 1).fill(1);
      given.add(inputs);
      PlaneStack own = work.stack(inputs.count(), 1, layer.outputs());
      IntStream.range(0, own.count()).forEach(k -> own.set(k, layer.weights()[k]));
      weights.add(own.matrix());
    }
    IntStream.range(0, network.inputs().size()).forEach(k -> given.get(0).set(k, cues.apply(k)));
  }

  /** The pass forward alone. */
  static List<Plane> outputs(Network network, List<Plane> cues) {
    Plane first = cues.get(0);
    return new Backpropagation(network, first.width(), first.height(), k -> cues.get(k).values())
        .forward()
        .toPlanes();
  }

  /**
   * Layers of the network's shapes that hold the gradient.
   *
   * @param cues gives each input in turn, and may reuse its array
   * @param loss gives, for the outputs, the gradient with respect to each
   */
  static List<Layer> gradient(
      Network network,
      int width,
      int height,
      IntFunction<float[]> cues,
      UnaryOperator<List<Plane>> loss) {
    var pass = new Backpropagation(network, width, height, cues);
    PlaneStack outputs = pass.forward();
    List<Plane> slopes = loss.apply(outputs.toPlanes());
    IntStream.range(0, slopes.size()).forEach(k -> outputs.set(k, slopes.get(k).values()));
    pass.backward(outputs);
    return List.of(pass.gradient);
  }

  /** The layer that joins a scale on the way up, and from such a layer its scale. */
  private int up(int scale) {
    return 2 * scales - 2 - scale;
  }

  private PlaneStack forward() {
    int last = layers.size() - 1;
    for (int index = 0; index < last; index++) {
      PlaneStack next = given.get(index + 1).planes(0, layers.get(index + 1).inputs());
      int count = layers.get(index).outputs();
      // Where a later layer takes the sums as they are, they are written straight there.
      PlaneStack sums =
          index < scales - 1
              ? given.get(up(index)).planes(0, count)
              : index == last - 1 ? next : work.stack(given.get(index), count);
      Products.mixInto(given.get(index), weights.get(index), sums);
      sums.keepWherePositive(sums);
      results.add(sums);
      if (index < scales - 1) {
        Products.reduceInto(sums, HALF, next, work);
      } else if (index < last - 1) {
        Products.expandInto(sums, 1, next.planes(next.count() - count, count), 0, work);
      }
    }
    PlaneStack outputs = work.stack(given.get(last), layers.get(last).outputs());
    Products.mixInto(given.get(last), weights.get(last), outputs);
    return outputs;
  }

  private void backward(PlaneStack ofOutputs) {
    Deque<PlaneStack> skipped = new ArrayDeque<>();
    PlaneStack slopes = through(layers.size() - 1, ofOutputs);
    for (int scale = 0; scale < scales - 1; scale++) {
      PlaneStack joined = through(up(scale), slopes);
      int own = layers.get(scale).outputs();
      skipped.push(joined.planes(0, own));
      slopes = work.stack(given.get(scale + 1), joined.count() - own);
      Products.reduceInto(joined.planes(own, slopes.count()), 1, slopes, work);
    }
    for (int scale = scales - 1; scale > 0; scale--) {
      PlaneStack coarse = through(scale, slopes);
      slopes = skipped.pop();
      Products.expandInto(coarse, HALF, slopes, 1, work);
    }
    setGradient(0, slopes);
  }

  /** From the slopes of a layer's results to those of its inputs, and its gradient on the way. */
  private PlaneStack through(int index, PlaneStack slopes) {
    setGradient(index, slopes);
    PlaneStack ofInputs = work.stack(slopes, layers.get(index).inputs());
    Products.mixInto(slopes, weights.get(index).transpose(), ofInputs);
    return ofInputs;
  }

  private void setGradient(int index, PlaneStack slopes) {
    if (index < results.size()) {
      slopes.keepWherePositive(results.get(index));
    }
    PlaneStack own = work.stack(given.get(index).count(), 1, slopes.count());
    Products.dotsInto(given.get(index), slopes, own.matrix());
    gradient[index] =
        new Layer(IntStream.range(0, own.count()).mapToObj(own::get).toArray(float[][]::new));
  }
}
