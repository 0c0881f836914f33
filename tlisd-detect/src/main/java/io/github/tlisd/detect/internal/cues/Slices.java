package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.SolverSettings;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.Calibration;
import java.io.Serializable;
import java.util.List;

/**
 * What the slices of a calibrated tensor mean.
 *
 * @param ratio λ2 / λ1; from 1 up, nothing goes to C
 */
public record Slices(List<String> names, float[] scales, float ratio) implements Serializable {
  /** However clean the frames, colour and texture drift by about 1%. */
  private static final float DRIFT = 0.01f;

  /** A shadow's colour is known to about this share of its depth. */
  private static final float SHADOW_TINT = 0.04f;

  /** The spread of intensity is mostly light, which C takes, so it overstates the noise. */
  private static final float INTENSITY_WEIGHT = 2f;

  public static Slices of(Calibration calibration, float ratio) {
    return new Slices(calibration.names(), calibration.scales(), ratio);
  }

  public static float ratio(SolverSettings settings) {
    return settings.illumination().isPresent()
        ? (float) (settings.lambda2() / settings.lambda1())
        : 1;
  }

  /**
   * What one unit of a slice is worth in logarithms. A user's map counts as a clean colour would.
   */
  float unit(int slice) {
    return isOwn(slice) ? DRIFT : scales[slice];
  }

  boolean hasColour() {
    return names.containsAll(Calibration.COLOUR_SLICES);
  }

  boolean isOwn(int slice) {
    return !Calibration.COLOUR_SLICES.contains(names.get(slice))
        && !Calibration.GREY_SLICES.contains(names.get(slice));
  }

  /** Whether a slice holds what light should leave alone: colour, or a map of the user's. */
  boolean isTint(int slice) {
    return !Calibration.GREY_SLICES.contains(names.get(slice));
  }

  /**
   * The length of each tube of S, when S + C is split again with colour trusted less where the
   * light moved. Given L, and with C confined to one slice of a pixel, the split has a closed form:
   * C takes what the largest slice has above ratio × ‖S‖.
   */
  Plane sparseLength(List<Plane> change) {
    Plane total = change.get(0).blank();
    Plane largest = total.blank();
    Plane doubt = total.blank().addSquaresInPlace(square(SHADOW_TINT), change.get(0));
    for (int p = 0; p < change.size(); p++) {
      float noise = square(unit(p)) + square(DRIFT);
      Plane squares = change.get(p).times(change.get(p));
      if (isTint(p)) {
        squares.divideInPlace(doubt.copy().addInPlace(noise));
      } else {
        squares.multiplyInPlace((p == 0 ? INTENSITY_WEIGHT : 1) / noise);
      }
      total.addInPlace(1, squares);
      largest.maxInPlace(squares);
    }
    if (ratio < 1 && change.size() > 1) {
      total.minInPlace(total.minus(largest).maxInPlace(0).multiplyInPlace(1 / (1 - square(ratio))));
    }
    return total.sqrtInPlace();
  }

  private static float square(float x) {
    return x * x;
  }
}
