package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.detect.internal.cues.Appearance;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A window as judged on one grid. It holds no pixels, which are read again to draw a frame.
 *
 * @param ghosts what lingered in the background, or null
 */
record GridPass(
    Grid grid,
    Slices slices,
    List<Appearance> appearances,
    @Nullable Ghosts ghosts,
    JudgedWindow judged) {
  /** Judges once, and again if that shows a lingering object in the background. */
  static GridPass of(Judge judge, SplitWindow window, int mostPixels) {
    GridPass first = first(judge, window, Grid.of(window.roi(), mostPixels));
    IntFunction<Residual> frames = j -> first.residual(j, window.split(j));
    Ghosts ghosts =
        Ghosts.find(first.grid, frames, first.judged.odds(), window.frames()).orElse(null);
    if (ghosts == null) {
      return first;
    }
    WindowCues cues =
        WindowCues.of(j -> ghosts.correct(frames.apply(j)), window.occasions(), ghosts.hidden());
    return new GridPass(
        first.grid,
        first.slices,
        first.appearances,
        ghosts,
        JudgedWindow.of(judge, window.occasions(), cues));
  }

  private static GridPass first(Judge judge, SplitWindow window, Grid grid) {
    Slices slices = window.slices();
    WindowCues cues =
        WindowCues.of(j -> Residual.of(grid, slices, window.split(j)), window.occasions());
    return new GridPass(
        grid,
        slices,
        cues.frames().stream().map(CellCues::appearance).toList(),
        null,
        JudgedWindow.of(judge, window.occasions(), cues));
  }

  /** Frame j against the true background. */
  Residual residual(int j, SplitFrame split) {
    Residual frame = Residual.of(grid, slices, split, appearances.get(j));
    return ghosts == null ? frame : ghosts.correct(frame);
  }
}
