package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * The texture and layout of a view, to notice when they are gone. A change of light scales both; an
 * animal at the lens, or its breath on it, removes them.
 */
public record OcclusionDetector(Plane texture, RegionOfInterest roi) {
  private static final double LEAST_TEXTURE = 0.006;

  /** In its best parts, the texture of another scene correlates by less than this. */
  private static final double OTHER_SCENE = 0.3;

  /** Blocks darker or brighter than this show no texture, whatever is in front of the lens. */
  private static final double DARKEST = Math.log(12 + Colour.DARK_OFFSET);

  private static final double BRIGHTEST = Math.log(245 + Colour.DARK_OFFSET);

  /** What became of the view in one frame. */
  public enum State {
    SEEN,
    VEILED,
    BLOCKED
  }

  /** A frame's log intensity at the scale of these tests. */
  public static Plane small(Frame frame, RegionOfInterest roi) {
    Plane luma = Colour.logLuma(frame);
    if (!roi.whole()) {
      float level = roi.median(luma);
      roi.zeroOutsideInPlace(luma.addInPlace(-level)).addInPlace(level);
    }
    return luma.shrunk(step(roi));
  }

  public static OcclusionDetector of(List<Plane> smalls, RegionOfInterest roi) {
    return new OcclusionDetector(
        Quantiles.overFrames(Parallel.map(smalls.size(), j -> texture(smalls.get(j))), 0.5, 1),
        roi);
  }

  /** Compares a frame with the usual texture, and with the layout of its own background. */
  public State judge(Plane small, BufferedImage background) {
    int block = Math.max(2, Math.max(small.width(), small.height()) / 16);
    float[] power = texture.copy().multiplyInPlace(texture).shrunk(block).values();
    float[] shared = texture(small).multiplyInPlace(texture).shrunk(block).values();
    float[] levels = small.shrunk(block).values();
    float[] counted = roi.weights().shrunk(block * step(roi)).values();
    int textured = 0;
    int lost = 0;
    int lit = 0;
    for (int i = 0; i < power.length; i++) {
      boolean visible = levels[i] > DARKEST && levels[i] < BRIGHTEST;
      lit += visible ? 1 : 0;
      if (counted[i] > 0.99 && power[i] > LEAST_TEXTURE * LEAST_TEXTURE) {
        textured++;
        lost += visible && shared[i] < 0.3 * power[i] ? 1 : 0;
      }
    }
    double lostShare = textured < power.length / 20 ? 0 : (double) lost / textured;
    if (lostShare < 0.2 || 2 * lit < power.length) {
      return State.SEEN;
    }
    double layout = correlation(small, small(Frame.of("", background), roi));
    if (lostShare >= 0.55) {
      return layout < 0.6 ? State.BLOCKED : State.VEILED;
    }
    // Against sky there is little texture to lose, so a lost layout counts for more.
    return layout < (lostShare >= 0.35 ? 0.5 : 0.1) ? State.BLOCKED : State.SEEN;
  }

  /**
   * Whether a frame has detail of its own, but nowhere that of this view. Fog and fur have little.
   */
  public boolean isAnotherScene(Plane small) {
    // The rim of an ignored area is the same edge in any frame.
    Plane inside = BitMask.above(roi.weights().shrunk(step(roi)).blur(2), 0.98f).toPlane();
    Plane own = texture(small).multiplyInPlace(inside);
    int block = Math.max(2, Math.max(small.width(), small.height()) / 6);
    float[] usual = texture.times(texture).multiplyInPlace(inside).shrunk(block).values();
    float[] seen = own.times(own).shrunk(block).values();
    float[] shared = own.times(texture).shrunk(block).values();
    float[] matches = new float[usual.length];
    for (int i = 0; i < matches.length; i++) {
      matches[i] = (float) (shared[i] / Math.sqrt(usual[i] * seen[i] + Math.pow(LEAST_TEXTURE, 4)));
    }
    return Math.min(Quantiles.of(usual, 0.75), Quantiles.of(seen, 0.75)) > square(LEAST_TEXTURE) / 4
        && Quantiles.of(matches, 0.8) < OTHER_SCENE;
  }

  private static double square(double value) {
    return value * value;
  }

  public static int step(RegionOfInterest roi) {
    return Math.max(1, Math.round(Math.max(roi.width(), roi.height()) / 200f));
  }

  /** Fine detail, with the flattening that the dark offset causes undone. */
  private static Plane texture(Plane small) {
    Plane smooth = small.blur(2);
    Plane result = small.copy().addInPlace(-1, smooth);
    for (int i = 0; i < result.values().length; i++) {
      result.values()[i] /=
          (float) Math.max(0.3, 1 - Colour.DARK_OFFSET * Math.exp(-smooth.values()[i]));
    }
    return result;
  }

  private static double correlation(Plane a, Plane b) {
    BitMask all = new BitMask(a.width(), a.height()).not();
    Plane x = a.copy().addInPlace(-all.mean(a));
    Plane y = b.copy().addInPlace(-all.mean(b));
    return all.mean(x.copy().multiplyInPlace(y))
        / Math.sqrt(
            all.mean(x.copy().multiplyInPlace(x)) * all.mean(y.copy().multiplyInPlace(y)) + 1e-12);
  }
}
