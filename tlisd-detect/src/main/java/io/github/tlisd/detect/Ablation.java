package io.github.tlisd.detect;

import io.github.tlisd.core.Iteration;
import io.github.tlisd.core.Regularizer;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.evaluation.AblationFiles;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.Trial;
import io.github.tlisd.detect.internal.judge.SparseRule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The paper's self-evaluation on any labelled data: models side by side, sweeps of λ1 and λ2, and
 * no, one and all prior maps. Immutable: each setter returns a copy.
 */
public final class Ablation {
  private static final double[] LAMBDA1 = {0.5, 2};
  private static final double[] LAMBDA2 = {0.4, 0.55, 0.85};
  private static final double USUAL_LAMBDA2 = 0.7;
  private static final int ALL_MAPS = 3;

  private final Map<String, MovingObjectDetector> models;
  private final boolean sweeps;
  private final DoubleConsumer onProgress;

  private record Setting(
      String experiment, String model, double value, MovingObjectDetector detector) {}

  private Ablation(
      Map<String, MovingObjectDetector> models, boolean sweeps, DoubleConsumer onProgress) {
    this.models = models;
    this.sweeps = sweeps;
    this.onProgress = Objects.requireNonNull(onProgress);
  }

  /** The default detector with no C, with l1 on C, and with the calibrated k-support norm on C. */
  public static Ablation standard() {
    MovingObjectDetector l1 = MovingObjectDetector.create().tuning(Tuning.none());
    return new Ablation(Map.of(), true, share -> {})
        .add("no C", l1.decomposer(l1.decomposer().withoutIllumination()))
        .add("l1", l1)
        .add("k-support", l1.tuning(Tuning.kSupport()));
  }

  /** Adds the default detector with that regularizer on C, weighted 0.7 λ1 outside the λ2 sweep. */
  public Ablation add(String name, Regularizer illumination) {
    MovingObjectDetector base = MovingObjectDetector.create().tuning(Tuning.none());
    return add(name, base.decomposer(base.decomposer().illumination(illumination)));
  }

  /** Adds any detector to the comparison. */
  public Ablation add(String name, MovingObjectDetector detector) {
    Require.that(
        !name.isBlank() && !models.containsKey(name),
        "A model needs a name of its own, but \"%s\" is blank or taken",
        name);
    Map<String, MovingObjectDetector> more = new LinkedHashMap<>(models);
    more.put(name, Objects.requireNonNull(detector));
    return new Ablation(more, sweeps, onProgress);
  }

  /** Only compares the models, which is several times quicker. */
  public Ablation withoutSweeps() {
    return new Ablation(models, false, onProgress);
  }

  /** Sets a listener for the share of the work done, from 0 to 1. */
  public Ablation onProgress(DoubleConsumer listener) {
    return new Ablation(models, sweeps, listener);
  }

  /**
   * Scores every setting on the sequences under a folder, as {@link Evaluation} does, and writes
   * CSV files and plots.
   *
   * @return each model's mean F-measure over the sequences that have objects
   */
  public Map<String, Double> run(Path folder, Path out) {
    List<LabelledSequence> sequences = LabelledSequence.under(folder);
    List<Trial> trials = new ArrayList<>();
    AblationFiles.writeTables(trials, out);
    List<Setting> settings = settings();
    for (int k = 0; k < settings.size(); k++) {
      Trial trial = score(settings.get(k), sequences);
      trials.add(trial);
      if (sweeps && trial.experiment().equals(Trial.MODEL)) {
        trials.addAll(placesInSweeps(trial, settings));
      }
      AblationFiles.writeTables(trials, out);
      onProgress.accept((k + 1.0) / settings.size());
    }
    AblationFiles.writePlots(trials, out);
    Map<String, Double> means = new LinkedHashMap<>();
    trials.stream()
        .filter(trial -> trial.experiment().equals(Trial.MODEL))
        .forEach(trial -> means.put(trial.model(), trial.meanF()));
    return means;
  }

  @Override
  public String toString() {
    return "Ablation" + models.keySet();
  }

  private List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    models.forEach(
        (name, detector) -> settings.add(new Setting(Trial.MODEL, name, Double.NaN, detector)));
    if (!sweeps) {
      return settings;
    }
    models.forEach(
        (name, detector) -> {
          if (detector.hasRegionRule()) {
            settings.add(
                new Setting(Trial.S_ALONE, name, Double.NaN, detector.maskRule(new SparseRule())));
          }
          for (double value : LAMBDA1) {
            settings.add(
                new Setting(
                    Trial.LAMBDA1,
                    name,
                    value,
                    detector.decomposer(detector.decomposer().relativeLambda1(value))));
          }
          for (double value : name.equals("no C") ? new double[0] : LAMBDA2) {
            settings.add(
                new Setting(
                    Trial.LAMBDA2,
                    name,
                    value,
                    detector.decomposer(detector.decomposer().relativeLambda2(value))));
          }
        });
    MovingObjectDetector l1 = MovingObjectDetector.create().tuning(Tuning.none());
    IntStream.of(0, 1)
        .forEach(
            count ->
                settings.add(
                    new Setting(Trial.PRIORS, "l1", count, l1.priors(l1.priors().limit(count)))));
    MovingObjectDetector structured = l1.tuning(Tuning.structuredSparsity());
    settings.add(new Setting(Trial.MODEL, "l1, structured S", Double.NaN, structured));
    settings.add(
        new Setting(
            Trial.S_ALONE, "l1, structured S", Double.NaN, structured.maskRule(new SparseRule())));
    return settings;
  }

  /** A model's own trial is also the middle point of each of its sweeps. */
  private static List<Trial> placesInSweeps(Trial trial, List<Setting> settings) {
    Map<String, Double> usual =
        Map.of(Trial.LAMBDA1, 1.0, Trial.LAMBDA2, USUAL_LAMBDA2, Trial.PRIORS, (double) ALL_MAPS);
    return settings.stream()
        .filter(setting -> setting.model().equals(trial.model()))
        .map(Setting::experiment)
        .distinct()
        .filter(usual::containsKey)
        .map(experiment -> trial.as(experiment, usual.getOrDefault(experiment, Double.NaN)))
        .toList();
  }

  private static Trial score(Setting setting, List<LabelledSequence> sequences) {
    List<Evaluation.Score> scores = new ArrayList<>();
    List<List<Iteration>> histories = new ArrayList<>();
    for (LabelledSequence sequence : sequences) {
      List<Iteration> history = new ArrayList<>();
      scores.add(
          sequence.score(
              setting
                  .detector()
                  .decomposer(
                      setting
                          .detector()
                          .decomposer()
                          .onIteration(
                              iteration -> {
                                if (iteration.number() == 1) {
                                  history.clear();
                                }
                                history.add(iteration);
                              }))));
      histories.add(history);
    }
    return new Trial(setting.experiment(), setting.model(), setting.value(), scores, histories);
  }
}
