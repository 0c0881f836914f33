package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** What lit a frame. Frames under different lighting make poor backgrounds for each other. */
public enum Lighting {
  DAYLIGHT,
  /** In colour, with a lit foreground under a dark distance. */
  WHITE_FLASH,
  /** Grey. */
  INFRARED,
  /** Of one hue throughout, as infrared is on a camera that keeps its white balance. */
  TINTED_INFRARED,
  /** Too dark or too bright to tell. */
  UNKNOWN;

  /** Grey levels by which compression and noise move a colour. */
  private static final double COLOUR_NOISE = 2.6;

  /** The distance is darker than this under a flash, which reaches a few metres. */
  static final int DARK_DISTANCE = 48;

  /** And the foreground is lit at least this many times as well. */
  private static final double FALLOFF = 1.25;

  // In logarithms, how far exposure and shading wander within one burst.
  private static final double EXPOSURE_JITTER = 0.2;
  private static final double SHADING_JITTER = 0.05;

  public static Lighting of(Frame frame) {
    int[] rgb = Contents.of(frame);
    int[] scene = sample(rgb, 0.15, 0.85);
    int[] lit =
        Arrays.stream(scene)
            .filter(pixel -> Pixels.luma(pixel) > 16 && Pixels.luma(pixel) < 235)
            .toArray();
    if (50 * lit.length <= scene.length) {
      return UNKNOWN;
    }
    if (share(lit, 0, 0, 0, 0) > 0.95) {
      return INFRARED;
    }
    if (hasOneHue(lit)) {
      return TINTED_INFRARED;
    }
    double distance = distance(frame);
    return distance < DARK_DISTANCE
            && level(sample(rgb, 0.5, 0.85)) + Colour.DARK_OFFSET
                > FALLOFF * (distance + Colour.DARK_OFFSET)
        ? WHITE_FLASH
        : DAYLIGHT;
  }

  /** Whether the light differs between some of the frames by more than it does within a burst. */
  public static boolean changes(List<Frame> frames) {
    int step = Math.max(1, frames.get(0).width() / 16);
    Plane first = Colour.logLuma(frames.get(0)).shrunk(step);
    return frames.stream()
        .anyMatch(
            frame -> {
              Plane change = Colour.logLuma(frame).shrunk(step).minus(first);
              float exposure = Quantiles.median(change.values());
              return Math.abs(exposure) > EXPOSURE_JITTER
                  || Quantiles.spread(change.addInPlace(-exposure).values()) > SHADING_JITTER;
            });
  }

  /** Whether frames under the two can be each other's background. */
  public boolean isLike(Lighting other) {
    return isInfrared() == other.isInfrared();
  }

  private boolean isInfrared() {
    return this == INFRARED || this == TINTED_INFRARED;
  }

  /** The grey level of the upper part of the scene. */
  static float distance(Frame frame) {
    return level(sample(Contents.of(frame), 0.1, 0.33));
  }

  private static boolean hasOneHue(int[] pixels) {
    var red = new SimpleRegression();
    var blue = new SimpleRegression();
    for (int pixel : pixels) {
      red.addData(Pixels.luma(pixel), Pixels.red(pixel) - Pixels.green(pixel));
      blue.addData(Pixels.luma(pixel), Pixels.blue(pixel) - Pixels.green(pixel));
    }
    return share(pixels, red.getIntercept(), red.getSlope(), blue.getIntercept(), blue.getSlope())
        > 0.95;
  }

  /** The share of pixels whose red and blue, less their green, follow those lines of brightness. */
  private static double share(
      int[] pixels, double red, double redSlope, double blue, double blueSlope) {
    int count = 0;
    for (int pixel : pixels) {
      int luma = Pixels.luma(pixel);
      double off =
          Math.max(
              Math.abs(Pixels.red(pixel) - Pixels.green(pixel) - red - redSlope * luma),
              Math.abs(Pixels.blue(pixel) - Pixels.green(pixel) - blue - blueSlope * luma));
      count += off < COLOUR_NOISE ? 1 : 0;
    }
    return (double) count / pixels.length;
  }

  /** Pixels between those shares of the height. */
  private static int[] sample(int[] rgb, double from, double to) {
    int stride = rgb.length / 3000 | 1;
    return IntStream.iterate((int) (from * rgb.length), i -> i < to * rgb.length, i -> i + stride)
        .map(i -> rgb[i])
        .toArray();
  }

  private static float level(int[] pixels) {
    float[] levels = new float[pixels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = Pixels.luma(pixels[i]);
    }
    return Quantiles.median(levels);
  }
}
