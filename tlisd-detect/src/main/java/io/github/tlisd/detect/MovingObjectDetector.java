package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.kernels.Recycler;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.live.FittedBackground;
import io.github.tlisd.detect.internal.pipeline.Meter;
import io.github.tlisd.detect.internal.pipeline.Occasion;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.Pipelines;
import io.github.tlisd.priors.PriorMapBuilder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds moving objects in the frames of a fixed camera, with no training. It keeps day apart from
 * night, realigns a knocked camera, ignores burnt-in banners, and works in windows of up to 100
 * frames. Immutable, and safe to share between threads: each setter returns a copy.
 */
public final class MovingObjectDetector implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Pipelines.register(detector -> detector.pipeline);
  }

  private final String method;
  private final Pipeline pipeline;
  private final transient int threads;

  private MovingObjectDetector(String method, Pipeline pipeline, int threads) {
    this.method = method;
    this.pipeline = pipeline;
    this.threads = threads;
  }

  /** The default detector: calibrated maps and constants, and {@link MaskRule#regions}. */
  public static MovingObjectDetector create() {
    // Masks need L only to within the noise, which a few quick iterations give.
    TensorDecomposer decomposer =
        TensorDecomposer.tlisd()
            .illumination(new L1())
            .relativeLambda2(0.7)
            .relativeMu(2)
            .rho(2.2)
            .tolerance(1e-2)
            .withoutScaling();
    return new MovingObjectDetector(
        "tlisd",
        new Pipeline(
            PriorMapBuilder.calibrated(), decomposer, Tuning.none(), MaskRule.regions(), 1, null),
        0);
  }

  /**
   * A detector by name: {@code tlisd}, the default; {@code paper}, the published pipeline; {@code
   * trpca}, tensor robust PCA on the paper's maps; or {@code pcp}, on intensity alone.
   */
  public static MovingObjectDetector method(String name) {
    return switch (name) {
      case "tlisd" -> create();
      case "paper" -> published(name, PriorMapBuilder.paper(), TensorDecomposer.tlisd());
      case "trpca" -> published(name, PriorMapBuilder.paper(), TensorDecomposer.trpca());
      case "pcp" -> published(name, PriorMapBuilder.paper().limit(0), TensorDecomposer.pcp());
      default ->
          throw new InvalidInputException(
              "There is no method \"" + name + "\"; choose tlisd, paper, pcp or trpca");
    };
  }

  private static MovingObjectDetector published(
      String name, PriorMapBuilder priors, TensorDecomposer decomposer) {
    return new MovingObjectDetector(
        name,
        new Pipeline(priors, decomposer, Tuning.none(), MaskRule.standardDeviation(), 1, null),
        0);
  }

  /** The name of the method that this detector started from. */
  public String name() {
    return method;
  }

  /** The builder of its prior maps. */
  public PriorMapBuilder priors() {
    return pipeline.priors();
  }

  /** Sets the builder of its prior maps. */
  public MovingObjectDetector priors(PriorMapBuilder priors) {
    return withStages(priors, decomposer(), pipeline.tuning(), pipeline.rule());
  }

  /** Its decomposer, before any tuning. */
  public TensorDecomposer decomposer() {
    return pipeline.decomposer();
  }

  /** Sets its decomposer. */
  public MovingObjectDetector decomposer(TensorDecomposer decomposer) {
    return withStages(priors(), decomposer, pipeline.tuning(), pipeline.rule());
  }

  /** Sets how the decomposer is fitted to each window. */
  public MovingObjectDetector tuning(Tuning tuning) {
    return withStages(priors(), decomposer(), tuning, pipeline.rule());
  }

  /** Sets the rule that turns S into masks. */
  public MovingObjectDetector maskRule(MaskRule rule) {
    return withStages(priors(), decomposer(), pipeline.tuning(), rule);
  }

  /**
   * Trades misses for false alarms: 1 is the default, 2 finds fainter objects, 0.5 only plain ones.
   */
  public MovingObjectDetector sensitivity(double sensitivity) {
    return withOptions(Require.between("sensitivity", sensitivity, 0.01, 100), pipeline.ignored());
  }

  /** Sets a region to ignore, besides the banners that it finds. It is stretched to the frames. */
  public MovingObjectDetector ignoring(Mask region) {
    return withOptions(pipeline.sensitivity(), Objects.requireNonNull(region));
  }

  /** Sets the number of threads; the default is one a core. It never changes the result. */
  public MovingObjectDetector threads(int count) {
    return new MovingObjectDetector(method, pipeline, Require.atLeast("threads", count, 1));
  }

  /**
   * One detection for each frame, in the same order, which should be the order of shooting.
   *
   * @throws InvalidInputException if there is no frame
   * @throws CancellationException if the thread is interrupted
   */
  public List<Detection> detect(List<Frame> frames) {
    return detect(frames, share -> {});
  }

  /** The same, with a listener for the share of the work done, which it gets on this thread. */
  public List<Detection> detect(List<Frame> frames, DoubleConsumer onProgress) {
    Require.that(!frames.isEmpty(), "There are no frames; give several of one view");
    List<Detection> detections = new ArrayList<>();
    runJob(
        () ->
            detections.addAll(
                pipeline.groupAndRun(frames, Occasion.UNKNOWN, Meter.of(onProgress))));
    onProgress.accept(1);
    return List.copyOf(detections);
  }

  /**
   * Fits a background to frames of one view, by day or by night, for a live camera. It needs the
   * built-in calibrated maps and uses the default mask rule. Of a long list, an even sample is
   * used.
   *
   * @throws InvalidInputException if the frames are too few, or differ in size or kind
   */
  public BackgroundModel fit(List<Frame> frames) {
    return new BackgroundModel(
        Parallel.using(threads, () -> FittedBackground.fit(pipeline, frames)), pipeline);
  }

  @Override
  public String toString() {
    return "MovingObjectDetector["
        + method
        + ", "
        + priors()
        + ", "
        + decomposer()
        + ", sensitivity "
        + pipeline.sensitivity()
        + "]";
  }

  /** Runs many windows. Their tensors are recycled if no code of the user's can hold on to one. */
  void runJob(Runnable work) {
    Parallel.using(threads, pipeline.solvesASmallCopy() ? () -> Recycler.during(work) : work);
  }

  boolean hasRegionRule() {
    return pipeline.rule() instanceof FittedRule;
  }

  private MovingObjectDetector withStages(
      PriorMapBuilder priors, TensorDecomposer decomposer, Tuning tuning, MaskRule rule) {
    return new MovingObjectDetector(
        method,
        new Pipeline(
            Objects.requireNonNull(priors),
            Objects.requireNonNull(decomposer),
            Objects.requireNonNull(tuning),
            Objects.requireNonNull(rule),
            pipeline.sensitivity(),
            pipeline.ignored()),
        threads);
  }

  private MovingObjectDetector withOptions(double sensitivity, @Nullable Mask ignored) {
    return new MovingObjectDetector(
        method,
        new Pipeline(
            priors(), decomposer(), pipeline.tuning(), pipeline.rule(), sensitivity, ignored),
        threads);
  }
}
