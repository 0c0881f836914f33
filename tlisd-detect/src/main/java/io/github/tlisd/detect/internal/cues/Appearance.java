package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How one frame looks, in a form that its exposure leaves alone, to compare with other frames.
 *
 * @param pattern the detail of log intensity, at 2 × 2 values a cell
 * @param tiles the same in tiles
 * @param tones for each cell, intensity and every tint against the wide surroundings
 */
public record Appearance(Plane pattern, Tiles tiles, List<Plane> tones) {
  /** Colour changes about a third as much as intensity does. */
  private static final float TINT_WEIGHT = 3;

  Appearance(Plane pattern, List<Plane> tones) {
    this(pattern, Tiles.of(pattern), tones);
  }

  /** It outlives a step of {@link Workbench}. */
  static Appearance of(Grid grid, Slices slices, Plane luma, List<Plane> data) {
    return Workbench.during(
        () ->
            new Appearance(
                pattern(grid, luma).kept(),
                tones(grid, slices, data::get).stream().map(Plane::kept).toList()));
  }

  /** That of a frame whose tones were kept. */
  public static Appearance of(Grid grid, Frame frame, List<Plane> tones) {
    Plane luma = grid.toPixels(Colour.logLuma(frame));
    return new Appearance(pattern(grid, luma), tones);
  }

  private static Plane pattern(Grid grid, Plane luma) {
    return grid.blurs().pattern().detail(luma.shrunk(grid.cell() / 2));
  }

  static List<Plane> tones(Grid grid, Slices slices, IntFunction<Plane> data) {
    return IntStream.range(0, slices.names().size())
        .filter(p -> p == 0 || slices.isTint(p))
        .mapToObj(
            p -> grid.contrast(grid.pool(data.apply(p))).multiplyInPlace(p == 0 ? 1 : TINT_WEIGHT))
        .toList();
  }

  /** For each cell, how far it differs in any way. */
  public Plane cellDistance(Appearance other) {
    return patternDistance(other).addInPlace(1, toneDistance(other));
  }

  /** For each cell, how far the detail differs. */
  Plane patternDistance(Appearance other) {
    return pattern.minus(other.pattern).absInPlace().shrunk(2).blur(0.7);
  }

  /** For each cell, how far brightness and colour differ. */
  Plane toneDistance(Appearance other) {
    Plane sum = tones.get(0).blank();
    for (int p = 0; p < tones.size(); p++) {
      sum.addInPlace(1, tones.get(p).minus(other.tones.get(p)).absInPlace());
    }
    return sum.blur(0.7);
  }

  /** How far the light on the whole scene differs. */
  public float distance(Appearance other) {
    float[] own = tones.get(0).values();
    float[] others = other.tones.get(0).values();
    float sum = 0;
    for (int i = 0; i < own.length; i += 5) {
      // The root keeps an animal from outweighing the rest.
      sum += (float) Math.sqrt(Math.abs(own[i] - others[i]));
    }
    return sum;
  }
}
