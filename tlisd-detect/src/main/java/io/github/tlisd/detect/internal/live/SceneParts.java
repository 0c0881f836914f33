package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cues.Appearance;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.Resizing;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a frame shows the scene, at the working size.
 *
 * @param clear 1 away from its objects
 * @param settled 1 where the scene has changed for good; null if that is nowhere
 */
record SceneParts(Plane clear, @Nullable Plane settled) {
  /** Of the latest samples; something may have passed in front of the change in the others. */
  private static final int AGREEING = Samples.LATEST - 2;

  /** A sample agrees where it is this much nearer to the frame than the background is. */
  private static final float NEARER = 0.6f;

  /** The share of a thing's cells that must agree. The middle of a slow animal does too. */
  private static final float MOST_OF_IT = 0.8f;

  /** Fewer cells than this are noise, or are soon learnt as any others are. */
  private static final int LEAST_CELLS = 6;

  /** In cells: the blurred rim of a thing, which its mask leaves out. */
  private static final int RIM = 2;

  static SceneParts of(Residual frame, Plane confidences, List<Sample> samples) {
    Grid grid = frame.grid();
    BitMask found = BitMask.above(grid.pool(grid.toPixels(confidences)), 0);
    List<Region> objects = found.regions(true);
    List<Region> settled =
        Workbench.during(
            () ->
                stayed(
                    Stream.concat(objects.stream(), passedOver(frame, found)).toList(),
                    frame,
                    samples));
    Plane clear = confidences.blank().addInPlace(1);
    return new SceneParts(
        objects.isEmpty() ? clear : clear.addInPlace(-1, inPixels(objects, grid, clear)),
        settled.isEmpty() ? null : inPixels(settled, grid, clear));
  }

  /** Large changes that are no objects: a new shadow, or the gap that an object has left. */
  private static Stream<Region> passedOver(Residual frame, BitMask found) {
    Plane light = frame.grid().pool(frame.change().get(0)).absInPlace();
    return BitMask.above(light, Backgrounds.MOST_TAUGHT * frame.slices().scales()[0])
        .and(found.grow(RIM).not())
        .regions(true)
        .stream()
        .filter(region -> region.area() >= LEAST_CELLS);
  }

  /** Those that the latest samples show as the frame does. */
  private static List<Region> stayed(List<Region> all, Residual frame, List<Sample> samples) {
    List<Region> regions = all;
    if (regions.isEmpty() || samples.size() < AGREEING) {
      return List.of();
    }
    Plane limit = frame.appearance().cellDistance(frame.backgroundAppearance()).times(NEARER);
    Plane votes = limit.blank();
    // Oldest first, since a passing animal is ruled out by the first three.
    for (int left = Math.min(Samples.LATEST, samples.size());
        left > 0 && !regions.isEmpty();
        left--) {
      Appearance earlier = samples.get(samples.size() - left).appearance();
      votes.addInPlace(1, BitMask.above(limit, frame.appearance().cellDistance(earlier)).toPlane());
      Plane possible = BitMask.above(votes, AGREEING - left).toPlane();
      regions = regions.stream().filter(region -> region.mean(possible) > MOST_OF_IT).toList();
    }
    return regions;
  }

  private static Plane inPixels(List<Region> regions, Grid grid, Plane working) {
    var cells = new BitMask(grid.inside().width(), grid.inside().height());
    regions.forEach(region -> region.paintInto(cells));
    return Resizing.to(grid.spread(cells.grow(RIM).toPlane()), working.width(), working.height());
  }
}
