package io.github.tlisd.core;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nd4j.linalg.api.buffer.DataType;

class TotalVariationTest extends RegularizerContract {
  private static int width(Tensor v) {
    return v.n1() % 2 == 0 ? 2 : v.n1();
  }

  private static double sparsity(long seed) {
    return seed % 2 == 0 ? 0 : 0.3;
  }

  private static List<int[]> edges(Tensor v) {
    int width = width(v);
    return IntStream.range(0, v.n1())
        .boxed()
        .flatMap(
            i ->
                Stream.of(
                    new int[] {i, i % width + 1 < width ? i + 1 : v.n1()},
                    new int[] {i, i + width}))
        .filter(edge -> edge[1] < v.n1())
        .toList();
  }

  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new TotalVariation(width(v), sparsity(seed), v.type() == DataType.DOUBLE ? 1e-12 : 1e-6);
  }

  /** Coordinate ascent on the dual, with a flow along each edge and one from each pixel to zero. */
  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    double[] x = Samples.entries(v);
    List<int[]> edges = edges(v);
    for (int at = 0; at < x.length; at += v.n1()) {
      double[] flows = new double[edges.size() + v.n1()];
      for (int round = 0; round < 2000 * flows.length; round++) {
        int e = round % flows.length;
        boolean edge = e < edges.size();
        int from = at + (edge ? edges.get(e)[0] : e - edges.size());
        double wanted = flows[e] + (edge ? (x[from] - x[at + edges.get(e)[1]]) / 2 : x[from]);
        double most = edge ? step : step * sparsity(seed);
        double change = Math.max(-most, Math.min(most, wanted)) - flows[e];
        flows[e] += change;
        x[from] -= change;
        if (edge) {
          x[at + edges.get(e)[1]] += change;
        }
      }
    }
    return Samples.like(v, x);
  }

  /** By max-flow and min-cut: no set of pixels may hold more than can leave it. */
  @Override
  double conjugate(Tensor y, long seed) {
    double[] values = Samples.entries(y);
    double excess = 0;
    for (int k = 0; k < values.length / y.n1() << y.n1(); k++) {
      int set = k % (1 << y.n1());
      int start = (k >> y.n1()) * y.n1();
      double held =
          IntStream.range(0, y.n1())
              .filter(i -> (set >> i & 1) == 1)
              .mapToDouble(i -> values[start + i])
              .sum();
      long cut =
          edges(y).stream().filter(edge -> (set >> edge[0] & 1) != (set >> edge[1] & 1)).count();
      excess = Math.max(excess, Math.abs(held) - cut - sparsity(seed) * Integer.bitCount(set));
    }
    return insideUnitBall(1 + excess);
  }
}
