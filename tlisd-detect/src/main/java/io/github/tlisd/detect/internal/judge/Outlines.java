package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws the accepted regions of a frame as objects: closed, filled, and rid of their halo. */
public final class Outlines {
  /** An outer pixel stays if its intensity changed by this share of the object's own change. */
  private static final float SHARE_OF_CONTRAST = 0.4f;

  /** A large hole with a lower mean score is background, seen between objects. */
  private static final float LEAST_HOLE_SCORE = 2.2f;

  /** The correlation from which a frame's texture is the background's. */
  private static final float SAME_TEXTURE = 0.8f;

  /** The power of sensor noise, which keeps flat areas from correlating by chance. */
  private static final float FAINTEST_TEXTURE = 5e-5f;

  /** A part under this share of the largest from the same region is a scrap. */
  private static final float SCRAP_SHARE = 0.2f;

  private Outlines() {}

  /** Each pixel's confidence. */
  public static Plane draw(RegionJudge judge) {
    List<RegionJudge.Verdict> verdicts = judge.verdicts();
    Plane result = judge.score().blank();
    Plane accepted = result.blank();
    int radius = FilterSizes.of(judge.roi()).radius();
    List<Rectangle> windows = new ArrayList<>();
    for (RegionJudge.Verdict verdict : verdicts) {
      verdict
          .region()
          .paintInto(verdict.accepted() ? accepted : result, new Rectangle(), verdict.confidence());
      if (verdict.accepted()) {
        addMerged(windows, Region.around(verdict.region().bounds(), 2 * radius + 1, result));
      }
    }
    for (Rectangle window : windows) {
      Plane confidences = accepted.crop(window);
      Plane score = judge.score().crop(window);
      BitMask rough = close(BitMask.above(confidences, 0), score, radius);
      Plane brightening = judge.brightening().crop(window);
      BitMask solid = rough.and(seeThrough(judge.luma().crop(window), brightening, radius).not());
      List<Region> objects =
          close(peel(solid, brightening, radius), score, (radius + 1) / 2).regions(true);
      for (Region object : objects.isEmpty() ? rough.regions(true) : objects) {
        object.paintInto(result, window, confidence(object, objects, confidences));
      }
    }
    return judge.roi().zeroOutsideInPlace(result);
  }

  /** Where the scene's own texture still shows: light on it, such as an object's cast shadow. */
  private static BitMask seeThrough(Plane luma, Plane brightening, int radius) {
    Plane seen = luma.detail(1.5);
    Plane expected = seen.copy().addInPlace(-1, brightening.detail(1.5));
    double sigma = radius / 2.0;
    Plane shared = seen.copy().multiplyInPlace(expected).blur(sigma);
    Plane seenPower = seen.multiplyInPlace(seen).blur(sigma).addInPlace(FAINTEST_TEXTURE);
    Plane expectedPower =
        expected.multiplyInPlace(expected).blur(sigma).addInPlace(FAINTEST_TEXTURE);
    return BitMask.above(
        shared,
        seenPower.multiplyInPlace(expectedPower).sqrtInPlace().multiplyInPlace(SAME_TEXTURE));
  }

  /** A scrap that drawing cut off a region does not get that region's full confidence. */
  private static float confidence(Region part, List<Region> parts, Plane confidences) {
    float inherited = part.max(confidences);
    int largest =
        parts.stream()
            .filter(other -> other.max(confidences) == inherited)
            .mapToInt(Region::area)
            .max()
            .orElse(part.area());
    return Math.max(
        Math.min(inherited, (float) Box.USUAL_CUT),
        inherited * Math.min(1, part.area() / (SCRAP_SHARE * largest)));
  }

  private static void addMerged(List<Rectangle> windows, Rectangle window) {
    Optional<Rectangle> met = windows.stream().filter(window::intersects).findFirst();
    if (met.isPresent()) {
      windows.remove(met.get());
      addMerged(windows, window.union(met.get()));
    } else {
      windows.add(window);
    }
  }

  private static BitMask close(BitMask shape, Plane score, int radius) {
    BitMask closed = shape.grow(radius).erode(radius);
    for (Region gap : closed.not().regions(false)) {
      Rectangle bounds = gap.bounds();
      boolean enclosed =
          bounds.x > 0
              && bounds.y > 0
              && bounds.getMaxX() < shape.width()
              && bounds.getMaxY() < shape.height();
      if (enclosed && (gap.area() < 16 * radius * radius || gap.mean(score) > LEAST_HOLE_SCORE)) {
        gap.paintInto(closed);
      }
    }
    return closed;
  }

  /** Colour and reflectance bleed past an object. Intensity does not, so it decides the rim. */
  private static BitMask peel(BitMask shape, Plane brightening, int radius) {
    Plane light = brightening.blurWhere(shape.grow(1).not().toPlane(), 0.9 * radius);
    Plane contrast = brightening.addInPlace(-1, light).absInPlace();
    Plane usual = contrast.blurWhere(shape.toPlane(), 1.7 * radius);
    return shape
        .erode(radius)
        .or(shape.and(BitMask.above(contrast, usual.multiplyInPlace(SHARE_OF_CONTRAST))))
        .majority(1);
  }
}
