package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Holder;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.live.FittedBackground;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowContext;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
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
public final class MovingObjectDetector extends Holder<Pipeline> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Pipeline pipeline;
  private final @Nullable SolveSize chosenSize;
  private final transient int threads;

  private MovingObjectDetector(Pipeline stages, @Nullable SolveSize chosenSize, int threads) {
    SolveSize usual = stages.hasStandardStages() ? SolveSize.REDUCED : SolveSize.WORKING;
    this.pipeline = stages.with(Objects.requireNonNullElse(chosenSize, usual));
    this.chosenSize = chosenSize;
    this.threads = threads;
  }

  /** The default detector: calibrated maps and constants, and {@link MaskRule#regions}. */
  public static MovingObjectDetector create() {
    return judgedBy(Judge.shipped());
  }

  static MovingObjectDetector judgedBy(Judge judge) {
    return new MovingObjectDetector(Pipeline.standard(judge), null, 0);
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
    var solver = new WindowSolver(priors, decomposer, Tuning.none());
    var segmentation = new Segmentation(Judge.shipped(), MaskRule.standardDeviation(), 1);
    return new MovingObjectDetector(
        new Pipeline(name, null, SolveSize.WORKING, solver, segmentation, false), null, 0);
  }

  /** The name of the method that this detector started from. */
  public String name() {
    return pipeline.method();
  }

  /** The builder of its prior maps. */
  public PriorMapBuilder priors() {
    return pipeline.solver().priors();
  }

  /** Sets the builder of its prior maps. */
  public MovingObjectDetector priors(PriorMapBuilder priors) {
    return withSolver(Objects.requireNonNull(priors), decomposer(), pipeline.solver().tuning());
  }

  /** Its decomposer, before any tuning. */
  public TensorDecomposer decomposer() {
    return pipeline.solver().decomposer();
  }

  /** Sets its decomposer. */
  public MovingObjectDetector decomposer(TensorDecomposer decomposer) {
    return withSolver(priors(), decomposer, pipeline.solver().tuning());
  }

  /** Sets how the decomposer is fitted to each window. */
  public MovingObjectDetector tuning(Tuning tuning) {
    return withSolver(priors(), decomposer(), Objects.requireNonNull(tuning));
  }

  /** Sets the rule that turns S into masks. */
  public MovingObjectDetector maskRule(MaskRule rule) {
    return with(pipeline.with(pipeline.segmentation().withRule(rule)));
  }

  /** The size at which it decomposes a window. */
  public SolveSize solveSize() {
    return pipeline.size();
  }

  /**
   * Sets the size at which it decomposes a window, whatever its stages are or become. To compare
   * models, set the same for all.
   *
   * <p>Unless set, it is {@code REDUCED} with the default stages, under any schedule and relative
   * weights. It is {@code WORKING} with what may count on the frames' own pixels: other
   * regularizers, an added prior map, a tuning, another mask rule, or λ1, λ2 or μ as a plain
   * number.
   */
  public MovingObjectDetector solveSize(SolveSize size) {
    return new MovingObjectDetector(pipeline, Objects.requireNonNull(size), threads);
  }

  /**
   * Trades misses for false alarms: 1 is the default, 2 finds fainter objects, 0.5 only plain ones.
   */
  public MovingObjectDetector sensitivity(double sensitivity) {
    Require.between("sensitivity", sensitivity, 0.01, 100);
    return with(pipeline.with(pipeline.segmentation().withSensitivity(sensitivity)));
  }

  /**
   * Also finds objects of a few pixels, such as far animals in a time-lapse. It only adds to what
   * is found without it. It takes up to twice as long, and raises more false alarms, above all on
   * close, leafy scenes. It needs frames of at least 32 pixels a side, and does best on 20 or more.
   */
  public MovingObjectDetector smallObjects() {
    return with(pipeline.withSmallObjects());
  }

  /** Whether {@link #smallObjects} is set. */
  public boolean findsSmallObjects() {
    return pipeline.smallObjects();
  }

  /** Sets a region to ignore, besides the banners that it finds. It is stretched to the frames. */
  public MovingObjectDetector ignoring(Mask region) {
    return with(pipeline.ignoring(Objects.requireNonNull(region)));
  }

  /** Sets the number of threads; the default is one a core. It never changes the result. */
  public MovingObjectDetector threads(int count) {
    return new MovingObjectDetector(pipeline, chosenSize, Require.atLeast("threads", count, 1));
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
                pipeline.groupAndRun(
                    frames, WindowContext.UNKNOWN, ProgressMonitor.of(onProgress))));
    onProgress.accept(1);
    return List.copyOf(detections);
  }

  /**
   * Fits a background to frames of one view, by day or by night, for a live camera. It needs the
   * built-in calibrated maps and uses the default mask rule. It works at the frames' own size, and
   * of a long list on an even sample.
   *
   * @throws InvalidInputException if the frames are too few, or differ in size or kind; or with
   *     {@link #smallObjects}
   */
  public BackgroundModel fit(List<Frame> frames) {
    Require.that(
        !findsSmallObjects(),
        "A live background cannot find small objects; fit it without smallObjects(), or use"
            + " detect");
    return new BackgroundModel(
        Parallel.using(threads, () -> FittedBackground.fit(pipeline, frames)));
  }

  @Override
  public String toString() {
    return "MovingObjectDetector[%s, %s, %s, sensitivity %s, solve size %s%s]"
        .formatted(
            name(),
            priors(),
            decomposer(),
            pipeline.segmentation().sensitivity(),
            solveSize(),
            findsSmallObjects() ? ", small objects" : "");
  }

  /**
   * For the library alone.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods take @hidden
  protected Pipeline contents() {
    return pipeline;
  }

  /** Runs many windows on its threads. */
  void runJob(Runnable work) {
    Parallel.using(threads, () -> BufferPool.during(work));
  }

  private MovingObjectDetector withSolver(
      PriorMapBuilder priors, TensorDecomposer decomposer, Tuning tuning) {
    return with(pipeline.with(new WindowSolver(priors, decomposer, tuning)));
  }

  private MovingObjectDetector with(Pipeline stages) {
    return new MovingObjectDetector(stages, chosenSize, threads);
  }
}
