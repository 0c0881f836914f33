package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.detect.MovingObjectDetector;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives other internal packages a detector's pipeline, without making it part of the API. */
public final class Pipelines {
  private static volatile @Nullable Function<MovingObjectDetector, Pipeline> accessor;

  private Pipelines() {}

  /** Called as the detector's class is initialised, and so before any detector exists. */
  public static void register(Function<MovingObjectDetector, Pipeline> pipelineOf) {
    accessor = pipelineOf;
  }

  public static Pipeline of(MovingObjectDetector detector) {
    return Objects.requireNonNull(accessor).apply(detector);
  }
}
