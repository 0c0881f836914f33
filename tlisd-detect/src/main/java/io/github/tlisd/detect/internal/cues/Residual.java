package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.priors.internal.SplitFrame;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One frame against its background, in the judge's pixels and in logarithms.
 *
 * @param luma the frame's log intensity
 * @param data its slices of D
 * @param change S + C of each slice
 */
public record Residual(
    Grid grid,
    Slices slices,
    Frame frame,
    Plane luma,
    List<Plane> data,
    List<Plane> change,
    Appearance appearance) {
  public static Residual of(Grid grid, Slices slices, SplitFrame split) {
    return of(grid, slices, split, null);
  }

  /** With the frame's appearance, if that is known. */
  public static Residual of(
      Grid grid, Slices slices, SplitFrame split, @Nullable Appearance known) {
    Plane luma = grid.toPixels(Colour.logLuma(split.frame()));
    List<Plane> data = inPixels(grid, slices, split.data().planes());
    return new Residual(
        grid,
        slices,
        split.frame(),
        luma,
        data,
        inPixels(grid, slices, split.change()),
        known != null ? known : Appearance.of(grid, slices, luma, data));
  }

  /** Slices of the working size in the judge's pixels and units. */
  public static List<Plane> inPixels(Grid grid, Slices slices, List<Plane> planes) {
    return IntStream.range(0, planes.size())
        .mapToObj(
            p -> grid.roi().zeroOutsideInPlace(grid.toPixels(planes.get(p)).times(slices.unit(p))))
        .toList();
  }

  /** The same frame, with that error of its background taken out of each slice. */
  public Residual less(List<Plane> error) {
    return new Residual(
        grid,
        slices,
        frame,
        luma,
        data,
        IntStream.range(0, change.size()).mapToObj(p -> change.get(p).minus(error.get(p))).toList(),
        appearance);
  }

  /** The same frame, with those levels of each slice, at the working size, back in its tones. */
  public Residual over(List<Plane> levels) {
    List<Plane> tones = Appearance.tones(grid, slices, p -> grid.toPixels(levels.get(p)));
    for (int p = 0; p < tones.size(); p++) {
      tones.get(p).addInPlace(1, appearance.tones().get(p));
    }
    var whole =
        new Appearance(
            appearance.pattern(), appearance.tiles(), tones.stream().map(Plane::kept).toList());
    return new Residual(grid, slices, frame, luma, data, change, whole);
  }

  /** How its background looks. */
  public Appearance backgroundAppearance() {
    Appearance changed = Appearance.of(grid, slices, light(), change);
    return new Appearance(
        appearance.pattern().minus(changed.pattern()),
        IntStream.range(0, appearance.tones().size())
            .mapToObj(p -> appearance.tones().get(p).minus(changed.tones().get(p)))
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

  /** The frame's two log-chromaticities in each cell; zero if it is grey. */
  List<Plane> colours() {
    return slices.hasColour()
        ? Colour.logChroma(frame).stream().map(plane -> grid.pool(grid.toPixels(plane))).toList()
        : List.of(grid.inside().blank(), grid.inside().blank());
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
