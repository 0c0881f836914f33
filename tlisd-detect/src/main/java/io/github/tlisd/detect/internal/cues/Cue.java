package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What is measured in each cell of a frame. Each is compressed by a logarithm beyond its unit,
 * which is about what sensor noise gives it.
 */
public enum Cue {
  /** The change of log intensity against the background. */
  LIGHT(0.05f, false),
  /** Its size, against the wide surroundings. */
  LIGHT_CONTRAST(0.01f, true),
  /** Its mean size over the cell's pixels. */
  LIGHT_SIZE(0.01f, false),
  /** The change from green to red, less that of shadows. */
  REDDER(0.02f, false),
  /** The change from blue to yellow, less that of shadows. */
  YELLOWER(0.02f, false),
  /** The size of the change of every tint. */
  TINT(0.005f, true),
  /** The length of S. */
  SPARSE(0.15f, true),
  /** The frame's fine texture. */
  FINE_SEEN(0.004f, false),
  /** The background's. */
  FINE_EXPECTED(0.004f, false),
  /** That of their difference. */
  FINE_NEW(0.003f, true),
  /** Whether they correlate: light leaves the background's texture, and an object hides it. */
  FINE_MATCH(0, false),
  /** The same over a wider area. */
  FINE_MATCH_AROUND(0, false),
  COARSE_SEEN(0.004f, false),
  COARSE_EXPECTED(0.004f, false),
  COARSE_NEW(0.002f, true),
  COARSE_MATCH(0, true),
  COARSE_MATCH_AROUND(0, false),
  /** The gradient of the change: an outline is sharp, and a penumbra is not. */
  EDGES(0.002f, true),
  /** Its part across the frame. Shadows, clouds and ripples lie flat, and animals stand. */
  UPRIGHT_EDGES(0.002f, true),
  /** The same for the frame itself. */
  SEEN_UPRIGHT(0.003f, false),
  /** And the frame's gradient from top to bottom. */
  SEEN_FLAT(0.003f, false),
  /** The frame's log intensity, since dark and blown-out places show less. */
  BRIGHTNESS(0, false),
  /** Whether the cell stands out from its surroundings in the frame. */
  SEEN_CONTRAST(0.05f, false),
  /** And in the background, as an object that lingered does. */
  EXPECTED_CONTRAST(0.05f, false),
  /** The distance to the most similar of the neighbouring frames. */
  NEAR_PATTERN(0.002f, true),
  /** The distance to the less similar of the two nearest frames. */
  NEXT_PATTERN(0.002f, false),
  NEAR_TONE(0.004f, false),
  /** The distance to the most similar of the frames further off. */
  FAR_PATTERN(0.002f, true),
  /** The median distance to those. */
  USUAL_PATTERN(0.002f, false),
  FAR_TONE(0.004f, true),
  /** What no mix of the place's looks on other occasions explains. */
  UNEXPLAINED(0.002f, true),
  /** The same, without the occasions just before and after. */
  FAR_UNEXPLAINED(0.002f, false),
  /** The median distance to the other frames of its own occasion; zero if there is none. */
  STIRRED_PATTERN(0.006f, false),
  STIRRED_TONE(0.012f, false),
  /** The distance to the most similar of them. */
  MOVED_PATTERN(0.006f, false),
  /** The change of log intensity against the place's median, which L may have followed. */
  UNUSUAL_LIGHT(0.05f, false),
  /** The size of that of its detail. */
  UNUSUAL_DETAIL(0.003f, false),
  /** How far it is brighter than any of the background nearby, which no swaying can make it. */
  BRIGHTER_THAN_NEARBY(0.01f, false),
  DARKER_THAN_NEARBY(0.01f, false),
  /** The same for its colour. */
  TINT_BEYOND_NEARBY(0.005f, true),
  /** The frame's own colour: leaves are green, and the sky is blue. */
  SEEN_RED(0.1f, false),
  SEEN_YELLOW(0.1f, false);

  /** The cues that are also set against the same place in other frames. */
  public static final List<Cue> TRACKED =
      Arrays.stream(values()).filter(cue -> cue.tracked).toList();

  private final float unit;
  private final boolean tracked;

  Cue(float unit, boolean tracked) {
    this.unit = unit;
    this.tracked = tracked;
  }

  Plane compressInPlace(Plane measure) {
    return unit == 0 ? measure : measure.compressInPlace(unit);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
