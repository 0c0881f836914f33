package io.github.tlisd.core;

import io.github.tlisd.core.internal.Require;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * Zhang's minimax concave penalty (Annals of Statistics, 2010), a surrogate of the number of
 * entries: each costs |x| - x² / (2 knee), and knee / 2 from the knee up. Unlike l1, it leaves
 * large entries unshrunk. It is not convex, but its prox, firm thresholding, is exact. It runs on
 * the host.
 *
 * @param knee the size from which an entry is surely wanted
 */
public record MinimaxConcave(double knee) implements Regularizer {
  /** The penalty with that knee. */
  public MinimaxConcave {
    Require.positive("knee", knee);
  }

  @Override
  public double value(Tensor x) {
    try (Tensor costs = x.copyAs(DataType.DOUBLE)) {
      costs.replaceAll(
          entry ->
              Math.abs(entry) < knee ? Math.abs(entry) - entry * entry / (2 * knee) : knee / 2);
      return costs.array().sumNumber().doubleValue();
    }
  }

  @Override
  public void prox(Tensor v, double step) {
    Require.step(step);
    if (step < knee) {
      v.replaceAll(
          x ->
              Math.copySign(
                  Math.min(Math.abs(x), Math.max(0, Math.abs(x) - step) / (1 - step / knee)), x));
    } else {
      v.replaceAll(x -> x * x > step * knee ? x : 0);
    }
  }
}
