package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One frame against its background, in the judge's pixels and in logarithms.
 *
 * @param luma the frame's log intensity
 * @param data its slices of D
 * @param change S + C of each slice, taken as D - L so that it is whole where the solver stopped
 *     short
 */
public record Residual(
    Grid grid, Slices slices, Plane luma, List<Plane> data, List<Plane> change, Look look) {
  /** From a frame, its slices of D and its slices of D - L, all at the working size. */
  public static Residual of(
      Grid grid, Slices slices, Frame frame, List<Plane> data, List<Plane> change) {
    Plane luma = grid.toPixels(Colour.logLuma(frame));
    List<Plane> own = inPixels(grid, slices, data);
    return new Residual(
        grid, slices, luma, own, inPixels(grid, slices, change), Look.of(grid, slices, luma, own));
  }

  /** Slices of the working size in the judge's pixels and units. */
  public static List<Plane> inPixels(Grid grid, Slices slices, List<Plane> planes) {
    return IntStream.range(0, planes.size())
        .mapToObj(
            p ->
                grid.roi()
                    .zeroOutsideInPlace(
                        grid.toPixels(planes.get(p)).multiplyInPlace(slices.unit(p))))
        .toList();
  }

  /** Every frame of a decomposed window. */
  public static List<Residual> of(CalibratedMaps maps, Decomposition parts, int mostPixels) {
    RegionOfInterest roi = maps.calibration().roi();
    Grid grid = Grid.of(roi, mostPixels);
    Slices slices = Slices.of(maps.calibration(), parts.settings());
    return Parallel.map(
        maps.frames().size(),
        j -> {
          List<Plane> data = CalibratedMaps.planes(maps.tensor(), j, roi);
          List<Plane> change =
              IntStream.range(0, data.size())
                  .mapToObj(
                      p ->
                          CalibratedMaps.plane(parts.lowRank(), j, p, roi)
                              .multiplyInPlace(-1)
                              .addInPlace(1, data.get(p)))
                  .toList();
          return of(grid, slices, maps.frames().get(j), data, change);
        });
  }

  /** The same frame, with that error of its background taken out of each slice. */
  public Residual less(List<Plane> error) {
    return new Residual(
        grid,
        slices,
        luma,
        data,
        IntStream.range(0, change.size()).mapToObj(p -> change.get(p).minus(error.get(p))).toList(),
        look);
  }

  /** How its background looks. */
  public Look backgroundLook() {
    Look changed = Look.of(grid, slices, light(), change);
    return new Look(
        look.pattern().minus(changed.pattern()),
        IntStream.range(0, look.tones().size())
            .mapToObj(p -> look.tones().get(p).minus(changed.tones().get(p)))
            .toList());
  }

  /**
   * For each of the user's maps, its change in each cell, in units of its noise or of the frame's
   * usual change.
   */
  public List<Plane> ownChanges() {
    return IntStream.range(0, change.size())
        .filter(slices::isOwn)
        .mapToObj(
            p ->
                grid.pool(change.get(p)).blur(0.7).absInPlace().multiplyInPlace(1 / slices.unit(p)))
        .map(size -> size.multiplyInPlace(1 / Math.max(1, Quantiles.of(size.values(), 0.8))))
        .toList();
  }

  public Patch crop(Rectangle area) {
    return new Patch(
        slices, luma.crop(area), change.stream().map(plane -> plane.crop(area)).toList());
  }

  /** The change of log intensity. */
  Plane light() {
    return change.get(0);
  }

  /** The changes of colour, less that of shadows, and those of the user's maps. */
  List<Plane> tints() {
    return IntStream.range(0, change.size()).filter(slices::isTint).mapToObj(change::get).toList();
  }
}
