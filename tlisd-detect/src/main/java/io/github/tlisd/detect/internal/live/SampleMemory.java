package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.Ghosts;
import io.github.tlisd.detect.internal.judge.JudgedWindow;
import io.github.tlisd.detect.internal.model.Coefficients;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of the frames that a view was fitted on. Only they are stored, and the rest is measured on
 * them again, so that a later judge with other cues can use the same file.
 *
 * @param samples aligned, in the order of shooting
 * @param ghosts what lingering objects left in the backgrounds, or null
 */
record SampleMemory(
    List<Frame> samples,
    @Nullable Ghosts ghosts,
    List<References.Reference> references,
    PlaceHistory history)
    implements Memory {
  static final int MOST_SAMPLES = 24;

  static SampleMemory of(List<Frame> samples, Function<Frame, Residual> residualOf) {
    List<Residual> residuals = Parallel.map(samples.size(), j -> residualOf.apply(samples.get(j)));
    JudgedWindow window = JudgedWindow.of(Coefficients.shipped().cells(), residuals, samples);

    // Someone who returns to the same spot must not match an earlier self.
    List<Plane> covered =
        window.odds().stream()
            .map(odds -> BitMask.above(odds.cover(), 0).grow(1).toPlane())
            .toList();
    Plane always = covered.stream().reduce(covered.get(0).copy(), Plane::minInPlace);
    List<References.Reference> references =
        IntStream.range(0, samples.size())
            .mapToObj(
                j -> References.Reference.of(residuals.get(j).look(), covered.get(j).minus(always)))
            .toList();
    List<CellCues> cues =
        Parallel.map(
            samples.size(),
            j -> {
              List<References.Reference> others = new ArrayList<>(references);
              return CellCues.of(
                  window.frames().get(j), References.among(others.remove(j).look(), others));
            });
    return new SampleMemory(
        samples, window.ghosts(), references, PlaceHistory.of(cues, references));
  }

  @Override
  public Residual corrected(Residual frame) {
    return ghosts == null ? frame : ghosts.correct(frame);
  }

  @Override
  public List<Plane> inputs(Residual frame) {
    return history.inputs(CellCues.of(frame, References.among(frame.look(), references)));
  }
}
