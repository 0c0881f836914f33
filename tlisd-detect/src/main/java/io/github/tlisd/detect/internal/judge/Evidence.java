package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.List;

/**
 * Measures, pixel by pixel, how much a frame speaks for an object. A change is a frame's slices of
 * S + C.
 *
 * @param scales what one unit of each slice is worth, in logarithms
 * @param texture the slice that holds reflectance, or -1
 * @param ratio λ2 / λ1; from 1 up, nothing goes to C
 */
public record Evidence(RegionOfInterest roi, float[] scales, int texture, float ratio) {
  /** However clean the frames, colour and texture drift by about 1%. */
  private static final float DRIFT = 0.01f;

  /** A shadow's colour is known to about this share of its depth. */
  private static final float SHADOW_TINT = 0.04f;

  /** The spread of intensity is mostly light, which C takes, so it overstates the noise. */
  private static final float INTENSITY_WEIGHT = 2f;

  /** The length of each tube of the solver's S, smoothed. */
  Plane lengths(List<Plane> sparse) {
    Plane squares = roi.weights().blank();
    for (int p = 0; p < scales.length; p++) {
      squares.addSquaresInPlace(square(scales[p]) / noise(p), sparse.get(p));
    }
    return squares.sqrtInPlace().blur(FilterSizes.of(roi).sigma());
  }

  /**
   * The length of S, smoothed, when the change is split again with colour trusted less where the
   * light moved. Given L, and with C confined to one slice of a pixel, the split has a closed form:
   * C takes what the largest slice has above ratio × ‖S‖.
   */
  Plane strength(List<Plane> change) {
    Plane total = roi.weights().blank();
    Plane largest = total.blank();
    Plane doubt = total.blank().addSquaresInPlace(square(SHADOW_TINT * scales[0]), change.get(0));
    for (int p = 0; p < scales.length; p++) {
      Plane squares =
          p == 0 || p == texture
              ? total
                  .blank()
                  .addSquaresInPlace(
                      (p == 0 ? INTENSITY_WEIGHT : 1) * square(scales[p]) / noise(p), change.get(p))
              : total
                  .blank()
                  .addSquaresInPlace(square(scales[p]), change.get(p))
                  .divideInPlace(doubt.copy().addInPlace(noise(p)));
      total.addInPlace(1, squares);
      largest.maxInPlace(squares);
    }
    if (ratio < 1 && scales.length > 1) {
      total.minInPlace(
          largest
              .multiplyInPlace(-1)
              .addInPlace(1, total)
              .maxInPlace(0)
              .multiplyInPlace(1 / (1 - square(ratio))));
    }
    return total.sqrtInPlace().blur(FilterSizes.of(roi).sigma());
  }

  /**
   * The change of colour, smoothed before its size is taken. Moving grass cancels out in it, and a
   * dull animal in front of that grass does not.
   */
  Plane tint(List<Plane> change) {
    double sigma = 1.5 * FilterSizes.of(roi).sigma();
    Plane squares = roi.weights().blank();
    Plane doubt =
        squares
            .blank()
            .addSquaresInPlace(square(SHADOW_TINT * scales[0]), change.get(0).blur(sigma));
    for (int p = 1; p < scales.length; p++) {
      if (p != texture) {
        // Smoothing leaves about a third of the variance.
        squares.addInPlace(
            1,
            squares
                .blank()
                .addSquaresInPlace(square(scales[p]), change.get(p).blur(sigma))
                .divideInPlace(doubt.copy().addInPlace(noise(p) / 3)));
      }
    }
    return squares.sqrtInPlace();
  }

  private float noise(int slice) {
    return square(scales[slice]) + square(DRIFT);
  }

  private static float square(float x) {
    return x * x;
  }
}
