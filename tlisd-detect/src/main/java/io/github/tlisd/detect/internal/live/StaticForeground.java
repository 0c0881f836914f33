package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.priors.internal.FramePictures;
import java.util.List;

/**
 * Forgets what is faint and has not stirred since the latest samples, such as a chair that was
 * pushed aside in the dark. Whatever is plain, or stirs, is an object until it fills the samples.
 */
final class StaticForeground {
  private static final int SAMPLES = 2;

  /** In grey levels against the background. */
  private static final float FAINT = 10;

  /**
   * A still thing varies from frame to frame by less than this many times the rest of the scene.
   */
  private static final float STILL = 2;

  private StaticForeground() {}

  static void eraseInPlace(Plane confidences, FramePictures pictures, List<Frame> samples) {
    List<Region> regions = BitMask.above(confidences, 0).regions(true);
    if (regions.isEmpty() || samples.size() < SAMPLES) {
      return;
    }
    Plane own = levels(pictures.frame());
    Plane contrast = own.minus(levels(Frame.of("", pictures.background()))).absInPlace();
    Plane stirring =
        samples.subList(samples.size() - SAMPLES, samples.size()).stream()
            .map(sample -> own.minus(levels(sample)).absInPlace())
            .reduce(own.blank(), Plane::maxInPlace);
    // Where the light has changed, nothing can be told to be still.
    float noise = Math.min(1, Quantiles.median(stirring.values().clone()));
    var settled = new BitMask(own.width(), own.height());
    regions.stream()
        .filter(region -> region.mean(contrast) < FAINT && region.mean(stirring) <= STILL * noise)
        .forEach(region -> region.paintInto(settled));
    confidences.multiplyInPlace(settled.not().toPlane());
  }

  /** Blurred, against the sensor's noise. */
  private static Plane levels(Frame frame) {
    int[] rgb = frame.rgb();
    var levels = new Plane(frame.width(), frame.height());
    for (int i = 0; i < rgb.length; i++) {
      levels.values()[i] = Pixels.fineLuma(rgb[i]) / 256f;
    }
    return levels.blur(1.5);
  }
}
