package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Iteration;
import java.util.List;

/**
 * One setting of an ablation, scored.
 *
 * @param experiment what is varied
 * @param value its value in this trial
 */
public record Trial(String experiment, String model, double value, List<Run> runs) {
  public static final String MODEL = "model";
  public static final String S_ALONE = "masks from S alone";
  public static final String LAMBDA1 = "lambda1";
  public static final String LAMBDA2 = "lambda2";
  public static final String PRIORS = "prior maps";

  /** On one sequence, with the iterations of its last window. */
  public record Run(LabelledSequence sequence, PixelCounts counts, List<Iteration> history) {
    int rank() {
      return history.isEmpty() ? 0 : history.get(history.size() - 1).rank();
    }
  }

  public boolean isModel() {
    return experiment.equals(MODEL);
  }

  /** The mean F-measure of the sequences that have objects. */
  public double meanF() {
    return runs.stream()
        .map(Run::counts)
        .filter(counts -> Double.isFinite(counts.recall()))
        .mapToDouble(PixelCounts::figure)
        .average()
        .orElse(Double.NaN);
  }

  double meanIterations() {
    return runs.stream().mapToInt(run -> run.history.size()).average().orElse(0);
  }

  double meanRank() {
    return runs.stream().mapToInt(Run::rank).average().orElse(0);
  }
}
