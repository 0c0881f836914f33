package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Require;
import java.util.List;

/**
 * The settings of a fit.
 *
 * @param planted about how many frames get planted objects and nuisances
 * @param networks how many weigh the cells, whose odds are then averaged
 * @param widths the number of sums at each of their scales
 * @param steps of gradient descent, for each of them
 * @param folds within each of which the cameras lend each other their real figures; 0 for all
 */
public record FitSettings(
    int planted, int networks, List<Integer> widths, int steps, int seed, int folds) {
  public static final FitSettings FULL =
      new FitSettings(16_000, 2, List.of(24, 16, 24, 24, 16), 4500, 0, 0);

  /** To compare variants by, and not to ship. */
  public static final FitSettings QUICK = new FitSettings(6_000, 1, FULL.widths, 2500, 0, 0);

  public FitSettings {
    Require.atLeast("--planted", planted, 0);
    widths.forEach(width -> Require.atLeast("--widths", width, 1));
    Require.atLeast("--steps", steps, 2);
  }

  @Override
  public String toString() {
    return "planted %s, networks %s, widths %s, steps %s, seed %s, folds %s"
        .formatted(planted, networks, widths, steps, seed, folds);
  }
}
