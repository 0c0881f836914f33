package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Require;
import java.util.List;

/**
 * The settings of a fit.
 *
 * @param planted about how many frames get planted objects and nuisances
 * @param widths the number of sums at each scale of the networks for cells
 * @param steps of gradient descent, for the longest of them
 * @param speckSteps the same for the network for specks
 * @param folds within each of which the cameras lend each other their real figures; 0 for all
 */
public record FitSettings(
    int planted, List<Integer> widths, int steps, int speckSteps, int seed, int folds) {
  public static final FitSettings FULL =
      new FitSettings(16_000, List.of(24, 16, 24, 24, 16), 5000, usualSpeckSteps(5000), 0, 0);

  /** To compare variants by, and not to ship. */
  public static final FitSettings QUICK =
      new FitSettings(6_000, FULL.widths, 1800, usualSpeckSteps(1800), 0, 0);

  public FitSettings {
    Require.atLeast("--planted", planted, 0);
    widths.forEach(width -> Require.atLeast("--widths", width, 1));
    Require.atLeast("--steps", steps, 2);
    Require.atLeast("--speck-steps", speckSteps, 2);
  }

  /** Its steps are quick, so it takes more of them than the networks for cells. */
  public static int usualSpeckSteps(int steps) {
    return (int) Math.round(1.6 * steps);
  }

  @Override
  public String toString() {
    return "planted %s, widths %s, steps %s, seed %s, folds %s"
            .formatted(planted, widths, steps, seed, folds)
        + (speckSteps == usualSpeckSteps(steps) ? "" : ", speck steps " + speckSteps);
  }
}
