package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Iteration;
import io.github.tlisd.detect.Evaluation;
import java.util.List;

/**
 * One setting of an ablation, scored.
 *
 * @param experiment what is varied
 * @param value its value in this trial
 * @param histories for each sequence, the iterations of its last window
 */
public record Trial(
    String experiment,
    String model,
    double value,
    List<Evaluation.Score> scores,
    List<List<Iteration>> histories) {
  public static final String MODEL = "model";
  public static final String S_ALONE = "masks from S alone";
  public static final String LAMBDA1 = "lambda1";
  public static final String LAMBDA2 = "lambda2";
  public static final String PRIORS = "prior maps";

  public Trial as(String otherExperiment, double otherValue) {
    return new Trial(otherExperiment, model, otherValue, scores, histories);
  }

  /** The mean F-measure of the sequences that have objects. */
  public double meanF() {
    return scores.stream()
        .filter(score -> Double.isFinite(score.recall()))
        .mapToDouble(Evaluation.Score::figure)
        .average()
        .orElse(Double.NaN);
  }

  public double meanIterations() {
    return histories.stream().mapToInt(List::size).average().orElse(0);
  }

  public double meanRank() {
    return histories.stream().mapToInt(Trial::lastRank).average().orElse(0);
  }

  static int lastRank(List<Iteration> history) {
    return history.isEmpty() ? 0 : history.get(history.size() - 1).rank();
  }
}
