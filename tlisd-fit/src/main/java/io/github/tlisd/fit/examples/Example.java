package io.github.tlisd.fit.examples;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Patch;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One frame as the judge sees it, with its labels.
 *
 * @param outline a piece of an object's outline, if one is known to the pixel
 */
public record Example(PackedPlanes cues, CellLabels labels, @Nullable Outline outline)
    implements Serializable {
  /** The side of a piece of outline, in pixels. */
  private static final int PIECE = 56;

  /**
   * Pixels around the edge of an object.
   *
   * @param cells where they lie, in cells of {@code cell} pixels
   * @param truth the percentage of each pixel that is object, or -1
   */
  public record Outline(Rectangle cells, int cell, Patch patch, byte[] truth)
      implements Serializable {}

  /** An example for each labelled frame of a window. */
  static Example[] of(DecomposedWindow window) {
    List<LabelledFrame> labelled = window.labelled();
    List<Residual> frames = window.residuals(labelled);
    WindowCues cues = WindowCues.of(frames::get, window.occasions());
    Grid grid = frames.get(0).grid();
    List<Plane> objects = labelled.stream().map(own -> grid.toPixels(own.object())).toList();
    List<Plane> unknowns = labelled.stream().map(own -> grid.toPixels(own.unknown())).toList();
    Plane usually = grid.inside().blank();
    Plane possibly = usually.blank();
    Occasions occasions = window.occasions();
    for (int j = 0; j < labelled.size(); j++) {
      float vote = 1f / occasions.count() / occasions.groups().get(occasions.of(j)).size();
      usually.addInPlace(vote, grid.pool(objects.get(j)));
      // Animals that no label places seldom stay in one spot for most of a long window.
      possibly.addInPlace(
          vote,
          grid.pool(unknowns.get(j))
              .addInPlace(labelled.get(j).unplaced() && occasions.count() < 15 ? 1 : 0));
    }
    possibly.addInPlace(1, usually);
    int[] chosen =
        IntStream.range(0, labelled.size())
            .filter(j -> labelled.get(j).isLabelled() || objects.get(j).mean() > 0)
            .toArray();
    return Parallel.map(
            chosen.length,
            k -> {
              int j = chosen[k];
              LabelledFrame own = labelled.get(j);
              return new Example(
                  PackedPlanes.ofCues(cues.inputs(j)),
                  CellLabels.of(
                      own,
                      grid.pool(objects.get(j)),
                      grid.pool(unknowns.get(j)),
                      grid.inside(),
                      usually,
                      possibly),
                  own.unplaced()
                      ? null
                      : outline(
                          frames.get(j), objects.get(j), unknowns.get(j), new SplittableRandom(j)));
            })
        .toArray(Example[]::new);
  }

  private static @Nullable Outline outline(
      Residual frame, Plane object, Plane unknown, SplittableRandom random) {
    BitMask inside = BitMask.above(object, 0.5f);
    boolean[] rim = inside.and(inside.erode(1).not()).bits();
    int[] places = IntStream.range(0, rim.length).filter(i -> rim[i]).toArray();
    if (places.length == 0) {
      return null;
    }
    int centre = places[random.nextInt(places.length)];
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
