package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Require;
import java.util.List;

/**
 * The settings of a fit.
 *
 * @param planted about how many frames get planted objects and nuisances
 * @param networks how many weigh the cells. Several small ones do better on new cameras than one
 *     that is larger, or fitted for longer
 * @param widths the number of sums at each of their scales
 * @param steps of gradient descent, for each of them
 */
public record FitSettings(int planted, int networks, List<Integer> widths, int steps, int seed) {
  public static final FitSettings FULL =
      new FitSettings(16_000, 3, List.of(16, 16, 16, 12, 8), 5000, 0);

  /** To compare variants by, and not to ship. */
  public static final FitSettings QUICK = new FitSettings(6_000, 1, FULL.widths, 3000, 0);

  public FitSettings {
    Require.atLeast("--planted", planted, 0);
    widths.forEach(width -> Require.atLeast("--widths", width, 1));
    Require.atLeast("--steps", steps, 2);
  }

  @Override
  public String toString() {
    return "planted %s, networks %s, widths %s, steps %s, seed %s"
        .formatted(planted, networks, widths, steps, seed);
  }
}
