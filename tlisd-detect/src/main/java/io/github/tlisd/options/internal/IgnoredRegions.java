package io.github.tlisd.options.internal;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.Images;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The values of {@code --ignore}: rectangles in shares of the photo, and mask images. */
final class IgnoredRegions {
  /** Regions are joined on a square of this side, then stretched to the frames. */
  private static final int SIDE = 2000;

  private static final Pattern NUMBERS = Pattern.compile("[-\\d.\\s]+(,[-\\d.\\s]*)+");

  private IgnoredRegions() {}

  static Mask parse(List<String> regions) {
    List<Mask> masks =
        regions.stream()
            .map(
                region ->
                    NUMBERS.matcher(region).matches()
                        ? rectangle(region)
                        : Images.readMask(Path.of(region)))
            .toList();
    if (masks.size() == 1) {
      return masks.get(0);
    }
    List<Mask> squares = masks.stream().map(mask -> mask.resized(SIDE, SIDE)).toList();
    return Mask.where(
        SIDE, SIDE, i -> squares.stream().anyMatch(mask -> mask.get(i % SIDE, i / SIDE)));
  }

  private static Mask rectangle(String text) {
    int[] sides =
        Arrays.stream(text.split(",", -1))
            .map(String::strip)
            .mapToInt(
                number ->
                    number.matches("0?\\.\\d+|0|1(\\.0*)?")
                        ? (int) Math.round(Double.parseDouble(number) * SIDE)
                        : -1)
            .toArray();
    Require.that(
        sides.length == 4 && Arrays.stream(sides).allMatch(side -> side >= 0),
        "--ignore %s must be four shares of the photo from 0 to 1, as in 0,0.9,1,0.1 for the bottom"
            + " tenth",
        text);
    return Mask.empty(SIDE, SIDE).withRectangle(sides[0], sides[1], sides[2], sides[3]);
  }
}
