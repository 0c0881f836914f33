package io.github.tlisd.core;

import io.github.tlisd.core.internal.dispatch.Dispatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Anderson's extrapolation of a fixed-point iteration (Walker and Ni, 2011): the next state is the
 * mixture of recent results whose steps cancel best.
 */
final class Anderson {
  private static final int MOST_DEPTH = 5;

  /** Entries that the history may hold: 2 GiB in double. */
  private static final long MOST_ENTRIES = 1L << 28;

  /** A step this many times as long as the shortest shows that the mixture went astray. */
  private static final double ASTRAY = 2;

  private static final double RIDGE = 1e-8;

  /**
   * A result, the step that led to it, and that step's products with the earlier ones and itself.
   */
  private record Trial(List<Tensor> result, List<Tensor> step, List<Double> products) {}

  private final int depth;
  private final List<Trial> trials = new ArrayList<>();
  private double shortest = Double.POSITIVE_INFINITY;

  Anderson(int depth) {
    this.depth = depth;
  }

  /** By size alone, so that the machine's memory never changes a result. */
  static int depthFor(Tensor data) {
    return (int)
        Math.max(0, Math.min(MOST_DEPTH, MOST_ENTRIES / (6 * data.storage().length()) - 1));
  }

  /** Given the state before a step and after it, overwrites the latter with a better one. */
  void extrapolate(List<Tensor> before, List<Tensor> state) {
    if (depth == 0) {
      return;
    }
    if (trials.size() > depth) {
      drop();
    }
    var trial = new Trial(copies(state), copies(state), new ArrayList<>());
    trials.add(trial);
    IntStream.range(0, state.size())
        .forEach(
            k ->
                Dispatch.kernels().addScaled(trial.step.get(k).array(), -1, before.get(k).array()));
    trials.forEach(other -> trial.products.add(dot(trial.step, other.step)));
    double length = Math.sqrt(trial.products.get(trials.size() - 1));
    if (trials.size() > 2 && length > ASTRAY * shortest) {
      mix(
          IntStream.range(0, trials.size())
              .mapToDouble(k -> k == trials.size() - 2 ? 1 : 0)
              .toArray(),
          state);
      forget();
    } else if (trials.size() > 1 && length > 0) {
      mix(weights(), state);
    }
    shortest = trials.isEmpty() ? shortest : Math.min(shortest, length);
  }

  void forget() {
    while (!trials.isEmpty()) {
      drop();
    }
    shortest = Double.POSITIVE_INFINITY;
  }

  /** They add up to 1, and make the mixed step shortest. */
  private double[] weights() {
    int count = trials.size();
    RealMatrix gram = MatrixUtils.createRealMatrix(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        gram.setEntry(i, j, trials.get(i).products.get(j));
        gram.setEntry(j, i, trials.get(i).products.get(j));
      }
    }
    RealMatrix regular =
        gram.scalarMultiply(1 / gram.getTrace())
            .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(RIDGE));
    double[] weights =
        new SingularValueDecomposition(regular)
            .getSolver()
            .solve(new ArrayRealVector(count, 1))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** As differences from the latest result, which round far less than the results themselves. */
  private void mix(double[] weights, List<Tensor> state) {
    Trial latest = trials.get(trials.size() - 1);
    try (Tensor work = state.get(0).copy()) {
      for (int k = 0; k < state.size(); k++) {
        for (int t = 0; t < trials.size() - 1; t++) {
          Dispatch.kernels()
              .difference(
                  trials.get(t).result.get(k).array(),
                  latest.result.get(k).array(),
                  null,
                  work.array());
          Dispatch.kernels().addScaled(state.get(k).array(), weights[t], work.array());
        }
      }
    }
  }

  private void drop() {
    Trial oldest = trials.remove(0);
    oldest.result.forEach(Tensor::close);
    oldest.step.forEach(Tensor::close);
    trials.forEach(trial -> trial.products.remove(0));
  }

  private static List<Tensor> copies(List<Tensor> state) {
    return state.stream().map(Tensor::copy).toList();
  }

  private static double dot(List<Tensor> a, List<Tensor> b) {
    return IntStream.range(0, a.size())
        .mapToDouble(k -> Dispatch.kernels().dot(a.get(k).array(), b.get(k).array()))
        .sum();
  }
}
