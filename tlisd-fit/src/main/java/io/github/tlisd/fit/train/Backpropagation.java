package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.blas.BlasMatrix;
import io.github.tlisd.detect.internal.model.Layer;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Pyramid;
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

  /** A reduction is a quarter of the transpose of an expansion. */
  private static final float QUARTER = 0.25f;

  private final Workspace work = WORKSPACE.get();
  private final List<Layer> layers;
  private final int scales;

  /** For each layer, what it is given, and then a plane of ones for its bias. */
  private final List<PlaneStack> given = new ArrayList<>();

  /** The same, with a plane for each weight. */
  private final List<PlaneStack> terms = new ArrayList<>();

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

      given.add(inputs);
      int count = layer.weights()[0].length;
      terms.add(layer.side() == 1 ? inputs : work.stack(inputs, count));
      terms.get(terms.size() - 1).planes(count - 1, 1).fill(1);
      PlaneStack own = work.stack(count, 1, layer.outputs());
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
      sumInto(index, sums);
      sums.keepWherePositive(sums);
      results.add(sums);
      if (index < scales - 1) {
        sums.mapInto(next, (plane, k) -> Pyramid.reduce(plane));
      } else if (index < last - 1) {
        sums.mapInto(
            next.planes(next.count() - count, count),
            (plane, k) -> Pyramid.expand(plane, next.width(), next.height()));
      }
    }
    PlaneStack outputs = work.stack(given.get(last), layers.get(last).outputs());
    sumInto(last, outputs);
    return outputs;
  }

  private void sumInto(int index, PlaneStack sums) {
    if (layers.get(index).side() > 1) {
      given.get(index).planes(0, layers.get(index).inputs()).shiftInto(terms.get(index));
    }
    Products.mixInto(terms.get(index), weights.get(index), sums);
  }

  private void backward(PlaneStack ofOutputs) {
    Deque<PlaneStack> skipped = new ArrayDeque<>();
    PlaneStack slopes = through(layers.size() - 1, ofOutputs);
    for (int scale = 0; scale < scales - 1; scale++) {
      PlaneStack joined = through(up(scale), slopes);
      int own = layers.get(scale).outputs();
      skipped.push(joined.planes(0, own));
      slopes = work.stack(given.get(scale + 1), joined.count() - own);
      joined
          .planes(own, slopes.count())
          .mapInto(slopes, (plane, k) -> Pyramid.reduce(plane).multiplyInPlace(1 / QUARTER));
    }
    for (int scale = scales - 1; scale > 0; scale--) {
      PlaneStack coarse = through(scale, slopes);
      PlaneStack fine = skipped.pop();
      coarse.mapInto(
          fine,
          (plane, k) ->
              fine.plane(k)
                  .addInPlace(QUARTER, Pyramid.expand(plane, fine.width(), fine.height())));
      slopes = fine;
    }
    setGradient(0, slopes);
  }

  /** From the slopes of a layer's results to those of its inputs, and its gradient on the way. */
  private PlaneStack through(int index, PlaneStack slopes) {
    setGradient(index, slopes);
    PlaneStack ofInputs = work.stack(slopes, layers.get(index).inputs());
    Layer layer = layers.get(index);
    if (layer.side() == 1) {
      Products.mixInto(slopes, weights.get(index).transpose(), ofInputs);
    } else {
      PlaneStack shifted = work.stack(slopes, 9 * slopes.count());
      slopes.shiftInto(shifted);
      Products.mixInto(shifted, turned(layer), ofInputs);
    }
    return ofInputs;
  }

  /** The transpose of a filter is that filter turned by half a circle. */
  private BlasMatrix turned(Layer layer) {
    int inputs = layer.inputs();
    int outputs = layer.outputs();
    PlaneStack matrix = work.stack(9 * outputs, 1, inputs);
    float[] column = new float[9 * outputs];
    for (int input = 0; input < inputs; input++) {
      for (int place = 0; place < 9; place++) {
        for (int k = 0; k < outputs; k++) {
          column[place * outputs + k] = layer.weights()[k][(8 - place) * inputs + input];
        }
      }
      matrix.set(input, column);
    }
    return matrix.matrix();
  }

  private void setGradient(int index, PlaneStack slopes) {
    if (index < results.size()) {
      slopes.keepWherePositive(results.get(index));
    }
    PlaneStack own = work.stack(terms.get(index).count(), 1, slopes.count());
    Products.dotsInto(terms.get(index), slopes, own.matrix());
    gradient[index] =
        new Layer(
            layers.get(index).side(),
            IntStream.range(0, own.count()).mapToObj(own::get).toArray(float[][]::new));
  }
}
