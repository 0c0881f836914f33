package io.github.tlisd.fit.data;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Patch;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.FittedRule;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.Pipelines;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One frame as the judge sees it, with its labels.
 *
 * @param outline a piece of an object's outline, if one is known to the pixel
 */
public record Example(
    String name, PackedPlanes cues, CellLabels labels, @Nullable Outline outline) {
  /** The side of a piece of outline, in pixels. */
  private static final int PIECE = 56;

  /**
   * Pixels around the edge of an object.
   *
   * @param cells where they lie, in cells of {@code cell} pixels
   * @param truth the percentage of each pixel that is object, or -1
   */
  public record Outline(Rectangle cells, int cell, Patch patch, byte[] truth) {}

  /**
   * Runs a window through the default detector up to its cues; an example for each labelled frame.
   */
  static List<Example> of(List<Shot> shots, Mask overlays, long seed) {
    List<Residual> frames;
    List<RigidMotion> motions;
    try (Pipeline.Solved solved =
        Pipelines.of(MovingObjectDetector.create().ignoring(overlays))
            .solve(shots.stream().map(Shot::frame).toList())) {
      frames = Residual.of(FittedRule.calibrated(solved.maps()), solved.parts(), Grid.USUAL_PIXELS);
      motions = solved.window().motions();
    }
    Grid grid = frames.get(0).grid();
    List<References.Reference> references =
        frames.stream().map(frame -> new References.Reference(frame.look(), null)).toList();
    List<CellCues> cues = CellCues.of(frames, references);
    PlaceHistory history = PlaceHistory.of(cues, references);
    List<Plane> objects =
        Parallel.map(shots.size(), j -> grid.toPixels(motions.get(j).undo(shots.get(j).object())));
    List<Plane> unknowns =
        Parallel.map(shots.size(), j -> grid.toPixels(motions.get(j).undo(shots.get(j).unknown())));
    Plane usually = grid.inside().blank();
    Plane possibly = usually.blank();
    for (int j = 0; j < shots.size(); j++) {
      usually.addInPlace(1f / shots.size(), grid.pool(objects.get(j)));
      // Animals that no label places seldom stay in one spot for most of a long window.
      possibly.addInPlace(
          1f / shots.size(),
          grid.pool(unknowns.get(j))
              .addInPlace(shots.get(j).unplaced() && shots.size() < 15 ? 1 : 0));
    }
    possibly.addInPlace(1, usually);
    int[] labelled =
        IntStream.range(0, shots.size())
            .filter(j -> shots.get(j).isLabelled() || objects.get(j).mean() > 0)
            .toArray();
    return Parallel.map(
        labelled.length,
        k -> {
          int j = labelled[k];
          Shot shot = shots.get(j);
          return new Example(
              shot.frame().name(),
              PackedPlanes.of(history.inputs(cues.get(j))),
              CellLabels.of(
                  shot,
                  grid.pool(objects.get(j)),
                  grid.pool(unknowns.get(j)),
                  grid.inside(),
                  usually,
                  possibly),
              shot.unplaced()
                  ? null
                  : outline(frames.get(j), objects.get(j), unknowns.get(j), new Dice(seed + j)));
        });
  }

  private static @Nullable Outline outline(Residual frame, Plane object, Plane unknown, Dice dice) {
    BitMask inside = BitMask.above(object, 0.5f);
    boolean[] rim = inside.and(inside.erode(1).not()).bits();
    int[] places = IntStream.range(0, rim.length).filter(i -> rim[i]).toArray();
    if (places.length == 0) {
      return null;
    }
    int centre = places[dice.below(places.length)];
    int cell = frame.grid().cell();
    int side = PIECE / cell;
    Rectangle cells =
        new Rectangle(
                centre % object.width() / cell - side / 2,
                centre / object.width() / cell - side / 2,
                side,
                side)
            .intersection(new Rectangle(object.width() / cell, object.height() / cell));
    var area =
        new Rectangle(cells.x * cell, cells.y * cell, cells.width * cell, cells.height * cell);
    float[] covered = object.crop(area).values();
    float[] open = unknown.crop(area).values();
    float[] counted = frame.grid().roi().weights().crop(area).values();
    byte[] truth = new byte[covered.length];
    for (int i = 0; i < truth.length; i++) {
      truth[i] =
          (byte)
              (counted[i] == 0 || (open[i] > 0.3 && covered[i] < 0.5)
                  ? -1
                  : Math.round(100 * covered[i]));
    }
    return new Outline(cells, cell, frame.crop(area), truth);
  }
}
