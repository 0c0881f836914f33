package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Turns a part of a calibrated decomposition back into ordinary pixel values. */
final class Relighting {
  private static final int MID_GREY = 0x808080;
  private static final int STEPS = 512;
  private static final int COARSER = 4;
  private static final int RANGE = 4;
  private static final int GAIN_BITS = 16;

  /** Gains for each step of a logarithm, in fixed point. */
  private static final int[] EXPONENTIALS = new int[2 * RANGE * STEPS + 1];

  static {
    for (int i = 0; i < EXPONENTIALS.length; i++) {
      EXPONENTIALS[i] = (int) Math.round((1 << GAIN_BITS) * Math.exp((double) i / STEPS - RANGE));
    }
  }

  private Relighting() {}

  /** The frame with S + C taken out. */
  static BufferedImage background(
      Frame frame, Calibration calibration, float[] slopes, IntFunction<Plane> residual) {
    return apply(Contents.of(frame), -1, calibration, slopes, residual);
  }

  /** A mid-grey card under the light of C. */
  static BufferedImage illumination(
      Calibration calibration, float[] slopes, IntFunction<Plane> light) {
    return onCard(
        calibration.roi().width() * calibration.roi().height(), calibration, slopes, light);
  }

  private static BufferedImage onCard(
      int pixels, Calibration calibration, float[] slopes, IntFunction<Plane> light) {
    int[] card = new int[pixels];
    Arrays.fill(card, MID_GREY);
    return apply(card, 1, calibration, slopes, light);
  }

  /**
   * The light once the objects are known: the change of intensity around them, in the colour of the
   * frame's shadows. After a few quick iterations the solver's own C holds only a part of it.
   *
   * @param change slice 0 of S + C
   * @param clear 1 where there is no object
   */
  static BufferedImage illuminationAround(
      Calibration calibration, float[] slopes, Plane change, Plane clear) {
    // The colour depends on one number, so a strip of every depth is rendered and looked up.
    var depths = new Plane(EXPONENTIALS.length / COARSER + 1, 1);
    for (int k = 0; k < depths.width(); k++) {
      depths.values()[k] = ((float) k * COARSER / STEPS - RANGE) / calibration.scales()[0];
    }
    int[] colours = new int[depths.width()];
    Pixels.rowReader(
            onCard(depths.width(), calibration, slopes, p -> p == 0 ? depths : depths.blank()),
            colours)
        .accept(0);
    float[] light =
        change
            .blurWhere(clear, 3)
            .multiplyInPlace(calibration.scales()[0])
            .addInPlace(RANGE)
            .multiplyInPlace((float) STEPS / COARSER)
            .values();
    int[] rgb = new int[light.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = colours[Math.max(0, Math.min(colours.length - 1, (int) (light[i] + 0.5f)))];
    }
    return Pixels.image(rgb, change.width(), change.height());
  }

  private static BufferedImage apply(
      int[] rgb, int sign, Calibration calibration, float[] slopes, IntFunction<Plane> part) {
    float[] scales = calibration.scales();
    Plane luma = part.apply(0).times(sign * scales[0]);
    List<Plane> channels = List.of(luma.copy(), luma.copy(), luma.copy());
    float[][] directions = {
      {Colour.BY_ROOT_2, -Colour.BY_ROOT_2, 0},
      {Colour.BY_ROOT_6, Colour.BY_ROOT_6, -2 * Colour.BY_ROOT_6}
    };
    for (int p = 0, found = 0; p < scales.length; p++) {
      if (calibration.isChroma(p)) {
        Plane chroma = luma.times(slopes[p]).addInPlace(sign * scales[p], part.apply(p));
        float[] direction = directions[found++];
        // Intensity has its own slice, so a change of colour must leave it alone.
        float brightening = 0.299f * direction[0] + 0.587f * direction[1] + 0.114f * direction[2];
        for (int c = 0; c < 3; c++) {
          channels.get(c).addInPlace(direction[c] - brightening, chroma);
        }
      }
    }
    int[] relit = new int[rgb.length];
    int[] gains = new int[rgb.length];
    for (int c = 0; c < 3; c++) {
      gainsInto(channels.get(c), gains);
      relightInto(rgb, gains, 16 - 8 * c, relit);
    }
    return Pixels.image(relit, luma.width(), luma.height());
  }

  /** It overwrites the logarithms. Only its last loop cannot be vectorised. */
  private static void gainsInto(Plane logarithms, int[] gains) {
    float[] steps = logarithms.values();
    for (int i = 0; i < steps.length; i++) {
      steps[i] =
          Math.max(0, Math.min(2 * RANGE * STEPS, steps[i] * STEPS + (RANGE * STEPS + 0.5f)));
    }
    for (int i = 0; i < gains.length; i++) {
      gains[i] = EXPONENTIALS[(int) steps[i]];
    }
  }

  private static void relightInto(int[] rgb, int[] gains, int shift, int[] relit) {
    int offset = (int) Colour.DARK_OFFSET;
    for (int i = 0; i < rgb.length; i++) {
      int level =
          (((((rgb[i] >> shift) & 255) + offset) * gains[i] + (1 << (GAIN_BITS - 1))) >> GAIN_BITS)
              - offset;
      // Clipped by its sign bits, since Java 17 does not vectorise the least of two ints.
      level &= ~(level >> 31);
      relit[i] |= ((level | ((255 - level) >> 31)) & 255) << shift;
    }
  }
}
