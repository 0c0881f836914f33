package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.LogDeterminant;
import io.github.tlisd.core.MinimaxConcave;
import io.github.tlisd.core.PartialSumNuclearNorm;
import io.github.tlisd.core.SquaredFrobenius;
import io.github.tlisd.core.TotalVariation;
import io.github.tlisd.core.WeightedNuclearNorm;
import io.github.tlisd.detect.Tuning;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Each further regularizer in the default detector, with constants for data in units of its noise.
 */
public final class Catalogue {
  private Catalogue() {}

  public static Map<String, Tuning> models() {
    Map<String, Tuning> models = new LinkedHashMap<>();
    // C then takes changes of up to two units, and S the rest.
    models.put(
        "Frobenius C",
        (decomposer, maps) ->
            decomposer.illumination(new SquaredFrobenius()).relativeLambda2(0.25));
    models.put(
        "TV C",
        (decomposer, maps) ->
            decomposer
                .illumination(new TotalVariation(maps.width(), 0.5, 0.05))
                .relativeLambda2(0.5));
    models.put(
        "TV S",
        (decomposer, maps) ->
            decomposer
                .foreground(new TotalVariation(maps.width(), 2, 0.05))
                .relativeLambda1(0.35)
                .relativeLambda2(2));
    models.put(
        "concave S",
        (decomposer, maps) -> decomposer.foreground(new MinimaxConcave(10)).withoutIllumination());
    models.put(
        "weighted L",
        (decomposer, maps) -> decomposer.lowRank(new WeightedNuclearNorm(0.5, 0.75, 1)));
    models.put(
        "partial-sum L", (decomposer, maps) -> decomposer.lowRank(new PartialSumNuclearNorm(1)));
    // The knee is a few times the largest singular value of pure noise.
    models.put(
        "log-det L",
        (decomposer, maps) ->
            decomposer.lowRank(
                new LogDeterminant(10 * Math.sqrt((double) maps.pixels() * maps.tensor().n3()))));
    return models;
  }
}
