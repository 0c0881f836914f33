package io.github.tlisd.fit;

import io.github.tlisd.fit.train.FitSettings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the settings of a fit. */
final class SettingsOptions {
  @Option(
      names = "--quick",
      description = "A smaller fit, to compare variants by. With --folds, it writes no judge.txt.")
  boolean quick;

  @Option(
      names = "--planted",
      paramLabel = "N",
      description = "Frames to plant objects and nuisances in.")
  private @Nullable Integer planted;

  @Option(
      names = "--widths",
      paramLabel = "N",
      split = ",",
      description = "The sums at each scale of a network.")
  private @Nullable List<Integer> widths;

  @Option(names = "--steps", paramLabel = "N", description = "Steps of gradient descent.")
  private @Nullable Integer steps;

  @Option(
      names = "--speck-steps",
      paramLabel = "N",
      description = "The same for specks; by default 1.6 times as many.")
  private @Nullable Integer speckSteps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Of the networks and their batches. Another shows how much of a difference is chance.")
  private int seed;

  FitSettings settings(int folds) {
    FitSettings usual = quick ? FitSettings.QUICK : FitSettings.FULL;
    int cellSteps = Objects.requireNonNullElse(steps, usual.steps());
    return new FitSettings(
        Objects.requireNonNullElse(planted, usual.planted()),
        Objects.requireNonNullElse(widths, usual.widths()),
        cellSteps,
        Objects.requireNonNullElse(speckSteps, FitSettings.usualSpeckSteps(cellSteps)),
        seed,
        folds);
  }
}
