package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.SolverSettings;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.Tuning;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.priors.PriorMapBuilder;
import io.github.tlisd.priors.internal.BuiltMaps;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The stage that turns aligned frames into D, and splits that into L + S + C. */
public record WindowSolver(PriorMapBuilder priors, TensorDecomposer decomposer, Tuning tuning)
    implements Serializable {
  /** Masks need L only to within the noise, which a few quick iterations give. */
  public static final WindowSolver STANDARD =
      new WindowSolver(
          PriorMapBuilder.calibrated(),
          TensorDecomposer.tlisd()
              .illumination(new L1())
              .relativeLambda2(0.7)
              .relativeMu(2)
              .rho(2.2)
              .tolerance(1e-2)
              .withoutScaling(),
          new NoTuning());

  /** A window's tensor and its parts. */
  public record Solved(BuiltMaps maps, Decomposition parts) implements AutoCloseable {
    @Override
    public void close() {
      maps.close();
      parts.close();
    }
  }

  /** With a pool, no code of the user's may see the result. */
  public Solved solve(AlignedWindow window, @Nullable BufferPool pool, ProgressMonitor progress) {
    BuiltMaps maps = Contents.of(priors.ignoring(window.overlays())).build(window.frames(), pool);
    try {
      progress.add(0.4);
      Decomposition parts = tuning.tune(decomposer, maps).decompose(maps.tensor());
      progress.add(0.6);
      return new Solved(maps, parts);
    } catch (RuntimeException e) {
      maps.close();
      throw e;
    }
  }

  /**
   * Whether it has the standard's regularizers and no code of the user's, with weights and μ that
   * follow from the data. Nothing in it can then count on the number of pixels.
   */
  boolean hasStandardTerms() {
    SolverSettings own = decomposer.settings();
    return regularizers(own).equals(regularizers(STANDARD.decomposer.settings()))
        && DoubleStream.of(own.lambda1(), own.lambda2(), own.mu()).allMatch(Double::isNaN)
        && tuning.equals(STANDARD.tuning)
        && priors.ownMaps().isEmpty();
  }

  private static List<?> regularizers(SolverSettings settings) {
    return List.of(settings.lowRank(), settings.foreground(), settings.illumination());
  }
}
