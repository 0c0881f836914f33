package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the regions of a frame that stand out, and weighs whether each is an object. Shadows,
 * clouds and leaves also reach S; what tells them apart shows only in a whole region.
 *
 * @param score the evidence, in units of noise
 * @param brightening the change of log intensity
 * @param luma the frame's log intensity
 */
public record RegionJudge(
    Plane score, Plane brightening, Plane luma, RegionOfInterest roi, double sensitivity) {
  /** Noise alone rarely reaches this score. */
  private static final float LEAST_SCORE = 2.8f;

  /** Beside a strong object, a pixel needs this share of its score: blur spreads the rest. */
  private static final float SHARE_OF_PEAK = 0.35f;

  /** Smaller regions, as a share of the frame, cannot be told from sensor noise. */
  private static final double LEAST_AREA = 1e-4;

  // A region that just makes the usual cut has about these measures.
  private static final double USUAL_SCORE = 4.5;
  private static final double USUAL_ISOLATION = 3.5;
  private static final double USUAL_AREA = 2e-3;
  private static final double USUAL_COHERENCE = 0.8;

  /** The most that {@link #solidity} gives, which lets hopeless regions skip it. */
  private static final double MOST_SOLIDITY = 1.35;

  /** The step in log intensity, per pixel, of an outline in focus. A penumbra has far less. */
  private static final double SHARP_EDGE = 0.25;

  /** The least contrast at which a background has a texture to hide. */
  private static final double VISIBLE_TEXTURE = 0.02;

  /** Odds at which the confidence is 0.1; weaker regions are dropped. */
  private static final double LEAST_ODDS = 0.77;

  /** A region and its odds, which are 1 at the usual cut. */
  record Verdict(Region region, double odds) {
    boolean accepted() {
      return odds >= 1;
    }

    float confidence() {
      return (float) (1 - 4 / (odds * odds * odds + 4));
    }
  }

  List<Verdict> verdicts() {
    FilterSizes sizes = FilterSizes.of(roi);
    int step = Math.max(2, sizes.radius() / 2 + 1);
    Plane peaks =
        score
            .shrunk(step)
            .blur(sizes.sigma() * 1.2 / step)
            .dilate(Math.round(2f * sizes.radius() / step))
            .blur((double) sizes.radius() / step);
    Plane thresholds =
        peaks
            .multiplyInPlace(SHARE_OF_PEAK)
            .maxInPlace((float) (LEAST_SCORE / Math.pow(sensitivity, 0.25)))
            .enlarged(step, roi.width(), roi.height());
    BitMask candidates = BitMask.above(score, thresholds);
    List<Verdict> verdicts = new ArrayList<>();
    for (Region region : candidates.regions(true)) {
      double odds =
          region.area() > LEAST_AREA * score.values().length ? odds(region, candidates, sizes) : 0;
      if (odds >= LEAST_ODDS) {
        verdicts.add(new Verdict(region, odds));
      }
    }
    return verdicts;
  }

  /**
   * A product of measures, each over its usual value. Strength and isolation count most; size
   * counts a little, since a mean over more pixels is surer.
   */
  private double odds(Region region, BitMask candidates, FilterSizes sizes) {
    double strength = region.mean(score);
    double size = Math.min(region.area() / (USUAL_AREA * score.values().length), 8);
    double odds = sensitivity * Math.pow(strength / USUAL_SCORE, 1.5) * Math.pow(size, 0.17);

    if (odds * Math.pow(strength / USUAL_ISOLATION, 1.2) * MOST_SOLIDITY < LEAST_ODDS) {
      return 0;
    }
    Rectangle window = Region.around(region.bounds(), 2 * sizes.radius(), score);
    BitMask inside = region.paintInto(new BitMask(window.width, window.height), window);
    // An object ends at its outline; a cloud or a shadow fades into more of the same.
    BitMask ring =
        inside.grow(2 * sizes.radius()).and(candidates.crop(window).grow(sizes.radius() / 2).not());
    odds *= Math.pow(strength / Math.max(1, ring.mean(score.crop(window))) / USUAL_ISOLATION, 1.2);
    return odds * MOST_SOLIDITY < LEAST_ODDS
        ? 0
        : odds * solidity(inside, brightening.crop(window), luma.crop(window), sizes);
  }

  /** About 1 for something in front of the scene, and less for light upon it. */
  private static double solidity(BitMask inside, Plane change, Plane frame, FilterSizes sizes) {
    BitMask outline = inside.and(inside.not().grow(1));
    double sharpness =
        Math.min(outline.mean(change.gradient().dilate(sizes.radius() / 2)) / SHARP_EDGE, 1.3);
    Plane seen = frame.detail(1.5);
    Plane expected = seen.copy().addInPlace(-1, change.detail(1.5));
    double shared = inside.mean(seen.copy().multiplyInPlace(expected));
    double expectedPower = inside.mean(expected.copy().multiplyInPlace(expected)) + 1e-12;
    double seenPower = inside.mean(seen.copy().multiplyInPlace(seen)) + 1e-12;
    // Out of focus or dull, an object still hides the texture behind it.
    double hiding =
        Math.min(Math.sqrt(expectedPower) / VISIBLE_TEXTURE, 1)
            * (1 - unit(shared / expectedPower));
    double likeness = unit(shared / Math.sqrt(expectedPower * seenPower));
    // Leaves and grass get brighter and darker side by side, which a blur cancels.
    double coherence =
        (inside.mean(change.blur(1.5 * sizes.sigma()).absInPlace()) + VISIBLE_TEXTURE)
            / (inside.mean(change.absInPlace()) + VISIBLE_TEXTURE);
    return Math.max(sharpness, hiding)
        * Math.sqrt(1.05 - likeness)
        * Math.pow(unit(coherence / USUAL_COHERENCE), 1.5);
  }

  private static double unit(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
