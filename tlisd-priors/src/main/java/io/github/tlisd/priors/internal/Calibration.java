package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How frames of one view become slices in units of its noise. It is fitted on a sequence and then
 * fits any later frame.
 *
 * @param levels each pixel's usual value, a plane for each slice
 * @param scales each slice's robust spread, in logarithms
 */
public record Calibration(
    RegionOfInterest roi, List<String> names, List<Plane> levels, float[] scales) {
  public static final String REFLECTANCE = "reflectance";
  public static final List<String> COLOUR_SLICES =
      List.of("intensity", REFLECTANCE, "red-green", "yellow-blue");

  /** Without colour, a second scale of reflectance lets a smooth body show in two slices. */
  public static final List<String> GREY_SLICES =
      List.of("intensity", REFLECTANCE, "coarse reflectance");

  /** No daylight tints its shadows more than this; a steeper fit has found an object. */
  private static final float STEEPEST_SLOPE = 0.4f;

  private static final float LEAST_SPREAD = 1e-3f;

  /**
   * One frame's slices.
   *
   * @param slopes how far each slice moved with brightness: the colour of the frame's shadows
   */
  public record Encoded(List<Plane> planes, float[] slopes) {}

  /** The built-in slices of a frame, each less the frame's own level. */
  static List<Plane> raw(Frame frame, RegionOfInterest roi, List<String> names) {
    Plane luma = Colour.logLuma(frame);
    List<Plane> chroma = names.contains(COLOUR_SLICES.get(2)) ? Colour.logChroma(frame) : List.of();
    List<Plane> planes = new ArrayList<>(List.of(luma));
    if (names.contains(REFLECTANCE)) {
      planes.add(roi.detail(luma, Math.max(1.35, Math.max(frame.width(), frame.height()) / 170.0)));
    }
    if (names.contains(GREY_SLICES.get(2))) {
      planes.add(roi.detail(luma, Math.max(frame.width(), frame.height()) / 20.0));
    }
    chroma.stream()
        .limit(names.stream().filter(COLOUR_SLICES.subList(2, 4)::contains).count())
        .forEach(planes::add);
    planes.forEach(plane -> plane.addInPlace(-roi.median(plane)));
    return planes;
  }

  /** Removes, in place, each pixel's level, the frame's level again, and the colour of shadows. */
  Encoded centre(List<Plane> planes) {
    float[] slopes = new float[planes.size()];
    for (int p = 0; p < planes.size(); p++) {
      Plane plane = planes.get(p).addInPlace(-1, levels.get(p));
      roi.zeroOutsideInPlace(plane.addInPlace(-roi.median(plane)));
      if (isChroma(p)) {
        slopes[p] = shadowSlope(roi.sampleOf(planes.get(0)), roi.sampleOf(plane));
        plane.addInPlace(-slopes[p], planes.get(0));
      }
    }
    return new Encoded(planes, slopes);
  }

  /** The slices of a later frame. */
  public Encoded encode(Frame frame) {
    Encoded slices = centre(raw(frame, roi, names));
    IntStream.range(0, scales.length)
        .forEach(p -> slices.planes().get(p).multiplyInPlace(1 / scales[p]));
    return slices;
  }

  /**
   * After a later frame, whose spread moves the scales by that share.
   *
   * @param moves of the levels, in the terms of that frame's slices
   */
  public Calibration following(Encoded frame, List<Plane> moves, float share) {
    List<Plane> moved = new ArrayList<>();
    float[] spreads = new float[scales.length];
    for (int p = 0; p < scales.length; p++) {
      Plane level = levels.get(p).copy().addInPlace(scales[p], moves.get(p));
      moved.add(isChroma(p) ? level.addInPlace(frame.slopes[p] * scales[0], moves.get(0)) : level);
      float own = scales[p] * Quantiles.spread(roi.sampleOf(frame.planes.get(p))) + LEAST_SPREAD;
      spreads[p] = (float) (scales[p] * Math.pow(own / scales[p], share));
    }
    return new Calibration(roi, names, moved, spreads);
  }

  public boolean isChroma(int slice) {
    return COLOUR_SLICES.indexOf(names.get(slice)) >= 2;
  }

  /** Whether every slice can be computed without code of the user's. */
  public boolean isBuiltIn() {
    return COLOUR_SLICES.containsAll(names) || GREY_SLICES.containsAll(names);
  }

  static float spread(float[] values) {
    return Quantiles.spread(values) + LEAST_SPREAD;
  }

  /** A robust regression of chroma on brightness, in which no single strong change leads. */
  private static float shadowSlope(float[] luma, float[] chroma) {
    float cap = 3 * spread(luma);
    float slope = 0;
    float[] errors = new float[luma.length];
    for (int round = 0; round < 5; round++) {
      for (int i = 0; i < luma.length; i++) {
        errors[i] = chroma[i] - slope * luma[i];
      }
      float width = 1.5f * spread(errors);
      double cross = 0;
      double squares = 1e-9;
      for (int i = 0; i < luma.length; i++) {
        float weight =
            1
                / ((1 + errors[i] * errors[i] / (width * width))
                    * Math.max(1, luma[i] * luma[i] / (cap * cap)));
        cross += weight * luma[i] * chroma[i];
        squares += weight * luma[i] * luma[i];
      }
      slope = (float) (cross / squares);
    }
    return Math.max(-STEEPEST_SLOPE, Math.min(STEEPEST_SLOPE, slope));
  }
}
