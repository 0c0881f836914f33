package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.Plane;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Every {@link Cue} of one frame, and all else that is needed to weigh its cells. None of it is
 * borrowed from {@link Workbench}.
 *
 * @param ownChanges see {@link Residual#ownChanges}
 */
public record CellCues(
    Grid grid, Map<Cue, Plane> planes, Appearance appearance, List<Plane> ownChanges) {
  /** The power of sensor noise, which keeps flat areas from correlating by chance. */
  private static final float FAINT = 2e-5f;

  /** Spreads correlations over about the range of the other cues. */
  private static final float MATCH_SCALE = 3;

  public static CellCues of(Residual frame, References references) {
    return alone(frame).among(references);
  }

  /** Those cues that need no other frame. The others need none of its pixels. */
  static CellCues alone(Residual frame) {
    Map<Cue, Plane> cues = new EnumMap<>(Cue.class);
    measureInto(cues, raw -> measureLightInto(frame, raw));
    measureInto(cues, raw -> measureTintsInto(frame, raw));
    measureInto(cues, raw -> measureTexturesInto(frame, raw));
    return new CellCues(
        frame.grid(),
        cues,
        frame.appearance(),
        frame.ownChanges().stream().map(Plane::kept).toList());
  }

  CellCues among(References references) {
    Map<Cue, Plane> cues = new EnumMap<>(planes);
    measureInto(cues, raw -> references.measureInto(appearance, raw));
    return new CellCues(grid, cues, appearance, ownChanges);
  }

  /** Adds what a step of the workbench measures, compressed. */
  private static void measureInto(Map<Cue, Plane> cues, Consumer<Map<Cue, Plane>> step) {
    Workbench.during(
        () -> {
          Map<Cue, Plane> raw = new EnumMap<>(Cue.class);
          step.accept(raw);
          raw.forEach((cue, measure) -> cues.put(cue, cue.compressInPlace(measure.kept())));
        });
  }

  /** How well most of the frame's texture correlates with its background's, up to 1. */
  public float recognition() {
    return grid.median(get(Cue.COARSE_MATCH_AROUND)) / MATCH_SCALE;
  }

  /** Each of {@link Cue#TRACKED}. */
  public List<Plane> tracked() {
    return Cue.TRACKED.stream().map(this::get).toList();
  }

  public Plane get(Cue cue) {
    return Objects.requireNonNull(planes.get(cue));
  }

  private static void measureLightInto(Residual frame, Map<Cue, Plane> cues) {
    Grid grid = frame.grid();
    Plane light = grid.pool(frame.light());
    cues.put(Cue.LIGHT, light);
    cues.put(Cue.LIGHT_CONTRAST, grid.contrast(light).absInPlace());
    cues.put(Cue.LIGHT_SIZE, grid.pool(frame.light().copy().absInPlace()));
    cues.put(Cue.SPARSE, grid.pool(frame.slices().sparseLength(frame.change())));
    Plane brightness = grid.pool(frame.luma());
    cues.put(Cue.SEEN_CONTRAST, grid.contrast(brightness));
    cues.put(Cue.EXPECTED_CONTRAST, grid.contrast(brightness.minus(light)));
    cues.put(Cue.BRIGHTNESS, brightness);
  }

  private static void measureTintsInto(Residual frame, Map<Cue, Plane> cues) {
    Grid grid = frame.grid();
    // Pooled before their size is taken: moving grass cancels out, and a dull animal does not.
    List<Plane> tints = frame.tints().stream().map(tint -> grid.pool(tint).blur(0.6)).toList();
    Plane squares = grid.inside().blank();
    tints.forEach(tint -> squares.addSquaresInPlace(1, tint));
    boolean colour = frame.slices().hasColour();
    cues.put(Cue.TINT, squares.sqrtInPlace());
    cues.put(Cue.REDDER, colour ? tints.get(0) : squares.blank());
    cues.put(Cue.YELLOWER, colour ? tints.get(1) : squares.blank());
    List<Plane> colours = frame.colours();
    cues.put(Cue.SEEN_RED, colours.get(0));
    cues.put(Cue.SEEN_YELLOW, colours.get(1));
    Plane beyond = squares.blank();
    for (int p = 0; colour && p < colours.size(); p++) {
      Plane seen = colours.get(p);
      Plane expected = seen.minus(grid.pool(frame.tints().get(p)));
      beyond
          .addInPlace(1, excess(seen, expected, 1, 2))
          .addInPlace(1, excess(seen, expected, -1, 2));
    }
    cues.put(Cue.TINT_BEYOND_NEARBY, beyond);
  }

  /** How far each value lies beyond all that are expected within the reach, on the sign's side. */
  private static Plane excess(Plane seen, Plane expected, int sign, int reach) {
    return seen.times(sign).addInPlace(-1, expected.times(sign).dilate(reach)).maxInPlace(0);
  }

  private static void measureTexturesInto(Residual frame, Map<Cue, Plane> cues) {
    Grid grid = frame.grid();
    Plane luma = frame.luma().blur(1);
    Plane light = frame.light().blur(1);
    Plane fine = grid.roi().zeroOutsideInPlace(frame.luma().minus(luma));
    compareInto(
        fine,
        frame.light().minus(light),
        grid.cell(),
        cues,
        List.of(
            Cue.FINE_SEEN, Cue.FINE_EXPECTED, Cue.FINE_NEW, Cue.FINE_MATCH, Cue.FINE_MATCH_AROUND));
    int step = grid.cell() / 2;

    Plane halfLuma = luma.shrunk(step);
    Plane halfLight = light.shrunk(step);
    compareInto(
        grid.blurs().texture().detail(halfLuma),
        halfLight.detail(1.6),
        2,
        cues,
        List.of(
            Cue.COARSE_SEEN,
            Cue.COARSE_EXPECTED,
            Cue.COARSE_NEW,
            Cue.COARSE_MATCH,
            Cue.COARSE_MATCH_AROUND));
    Plane expected = halfLuma.minus(halfLight);
    cues.put(Cue.BRIGHTER_THAN_NEARBY, excess(halfLuma, expected, 1, 3).shrunk(2));
    cues.put(Cue.DARKER_THAN_NEARBY, excess(halfLuma, expected, -1, 3).shrunk(2));
    Plane unusual = frame.data().get(0).shrunk(step);
    cues.put(Cue.UNUSUAL_LIGHT, unusual.shrunk(2));
    cues.put(Cue.UNUSUAL_DETAIL, unusual.detail(1.6).absInPlace().shrunk(2));
    cues.put(Cue.EDGES, halfLight.gradient().shrunk(2));
    cues.put(Cue.UPRIGHT_EDGES, halfLight.slope(1, 0).absInPlace().shrunk(2));
    cues.put(Cue.SEEN_UPRIGHT, halfLuma.slope(1, 0).absInPlace().shrunk(2));
    cues.put(Cue.SEEN_FLAT, halfLuma.slope(0, 1).absInPlace().shrunk(2));
  }

  /** Compares the frame's texture with the background's, which is the frame's less the change's. */
  private static void compareInto(
      Plane seen, Plane change, int cell, Map<Cue, Plane> cues, List<Cue> names) {
    Plane expected = seen.minus(change);
    Plane seenPower = seen.times(seen).shrunk(cell);
    Plane expectedPower = expected.times(expected).shrunk(cell);
    Plane newPower = change.times(change).shrunk(cell);
    cues.put(names.get(3), correlation(seenPower, expectedPower, newPower, 0.7));
    cues.put(names.get(4), correlation(seenPower, expectedPower, newPower, 1.8));
    cues.put(names.get(0), seenPower.sqrtInPlace());
    cues.put(names.get(1), expectedPower.sqrtInPlace());
    cues.put(names.get(2), newPower.sqrtInPlace());
  }

  private static Plane correlation(
      Plane seenPower, Plane expectedPower, Plane newPower, double sigma) {
    Plane seen = seenPower.blur(sigma).addInPlace(FAINT);
    Plane expected = expectedPower.blur(sigma).addInPlace(FAINT);
    Plane shared =
        seen.minus(newPower.blur(sigma)).addInPlace(1, expected).multiplyInPlace(MATCH_SCALE / 2);
    return shared.divideInPlace(seen.multiplyInPlace(expected).sqrtInPlace());
  }
}
