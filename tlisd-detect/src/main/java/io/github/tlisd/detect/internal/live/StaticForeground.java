package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.Resizing;
import io.github.tlisd.priors.internal.SplitFrame;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.List;

/**
 * Forgets what has not stirred since the latest samples, and is faint or looks like a gap, such as
 * a chair that was pushed aside in the dark. Anything else is an object until it fills the samples.
 */
final class StaticForeground {
  private static final int SAMPLES = 2;

  /** In grey levels against the background. */
  private static final float FAINT = 10;

  /**
   * A still thing varies from frame to frame by less than this many times the rest of the scene.
   */
  private static final float STILL = 2;

  /** An object with less confidence than this may be a gap. */
  private static final float DOUBTFUL = 0.5f;

  /** It is, from these log odds of a ghost, which run low. */
  private static final float GHOST = -2;

  private StaticForeground() {}

  static void eraseInPlace(
      Plane confidences, SplitFrame split, JudgedFrame judged, List<Frame> samples) {
    List<Region> regions =
        BitMask.above(confidences, 0).regions(true).stream()
            .filter(region -> isFaint(region, split) || isGap(region, confidences, judged))
            .toList();
    if (regions.isEmpty() || samples.size() < SAMPLES) {
      return;
    }
    Plane own = levels(split.frame());
    Plane stirring =
        samples.subList(samples.size() - SAMPLES, samples.size()).stream()
            .map(sample -> own.minus(levels(sample)).absInPlace())
            .reduce(own.blank(), Plane::maxInPlace);
    // Where the light has changed, nothing can be told to be still.
    float noise = Math.min(1, split.calibration().roi().median(stirring));
    regions.stream()
        .filter(region -> region.mean(stirring) <= STILL * noise)
        .forEach(region -> region.paintInto(confidences, new Rectangle(), 0));
  }

  private static boolean isFaint(Region region, SplitFrame split) {
    int[] rgb = Contents.of(split.frame());
    float[] change = split.change().get(0).values();
    float scale = split.calibration().scales()[0];
    double sum = 0;
    for (Region.Run run : region.runs()) {
      int row = run.y() * split.frame().width();
      for (int i = row + run.start(); i < row + run.end(); i++) {
        sum +=
            (Pixels.luma(rgb[i]) + Colour.DARK_OFFSET) * Math.abs(Math.expm1(-scale * change[i]));
      }
      if (sum >= FAINT * region.area()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isGap(Region region, Plane confidences, JudgedFrame judged) {
    if (region.max(confidences) >= DOUBTFUL) {
      return false;
    }
    Plane ghost = judged.odds().ghost();
    Rectangle cells =
        Resizing.covering(
            region.bounds(),
            new Dimension(confidences.width(), confidences.height()),
            new Dimension(ghost.width(), ghost.height()));
    return Quantiles.of(ghost.crop(cells).values(), 1) > GHOST;
  }

  /** Blurred, against the sensor's noise. */
  private static Plane levels(Frame frame) {
    int[] rgb = Contents.of(frame);
    var levels = new Plane(frame.width(), frame.height());
    for (int i = 0; i < rgb.length; i++) {
      levels.values()[i] = Pixels.fineLuma(rgb[i]) / 256f;
    }
    return levels.blur(1.5);
  }
}
