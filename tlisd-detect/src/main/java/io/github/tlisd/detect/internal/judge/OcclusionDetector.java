package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The texture and layout of a view, to notice when they are gone. A change of light scales both; an
 * animal at the lens, or its breath on it, removes them.
 */
public record OcclusionDetector(Plane texture, RegionOfInterest roi) {
  /**
   * The longer side at which frames are compared, where noise has averaged out. Models store it.
   */
  private static final float SIDE = 200;

  /** Texture is what a blur of this many such pixels removes: less than any shadow spans. */
  private static final double GRAIN = 2;

  /** In logarithms: about one grey level in mid tones, which rounding alone gives. */
  private static final double LEAST_TEXTURE = 0.006;

  /** Dark places are taken to keep this share of their contrast, lest their noise be magnified. */
  private static final double LEAST_CONTRAST = 0.3;

  /** Blocks darker or brighter than this show no texture, whatever is in front of the lens. */
  private static final double DARKEST = Math.log(12 + Colour.DARK_OFFSET);

  private static final double BRIGHTEST = Math.log(245 + Colour.DARK_OFFSET);

  /**
   * Blocks along the longer side: enough to count shares in, each with a hundred pixels or more.
   */
  private static final int BLOCKS = 16;

  /** The share of a block that must count, since the rim of an overlay is the same in any frame. */
  private static final double WHOLE_BLOCK = 0.99;

  /** The same for a pixel, after the blur that spreads such a rim. */
  private static final float CLEAR_OF_RIMS = 0.98f;

  /** With texture in fewer than one of this many blocks, one passing animal could hide it all. */
  private static final int FEWEST_TEXTURED = 20;

  /** A block with less than this share of its usual texture has lost it. Dull light leaves more. */
  private static final double KEPT = 0.3;

  /**
   * The view is blocked where that share of its texture is lost, and its layout correlates by less
   * than that. Against sky there is little texture to lose, so a lost layout can make up for it.
   */
  private record Loss(double texture, double layout) {}

  /** An ordinary animal hides less than this, so it takes a layout with no likeness left. */
  private static final Loss SOME = new Loss(0.2, 0.1);

  /** A close animal may hide this much, and still leave half the layout. */
  private static final Loss MUCH = new Loss(0.35, 0.5);

  /** Over half: where the layout outlasts that, it is fog or a blur that took the texture. */
  private static final Loss MOST = new Loss(0.55, 0.6);

  /** Blocks for telling scenes apart, so large that two do not correlate by chance. */
  private static final int WIDE_BLOCKS = 6;

  /** A scene has detail if the blocks above this quantile do; the rest may be sky. */
  private static final double DETAILED = 0.75;

  /** There it needs half the least texture, here as a power. */
  private static final double LEAST_DETAIL = LEAST_TEXTURE * LEAST_TEXTURE / 4;

  /** A scene is known by the blocks above this quantile; objects may hide all the others. */
  private static final double BEST_PARTS = 0.8;

  /** In its best parts, the texture of another scene correlates by less than this. */
  private static final double OTHER_SCENE = 0.3;

  /** Keeps a flat picture from dividing by zero. */
  private static final double TINY = 1e-12;

  /** What became of the view in one frame. */
  public enum State {
    SEEN,
    VEILED,
    BLOCKED
  }

  public static OcclusionDetector of(List<Frame> frames, RegionOfInterest roi) {
    return new OcclusionDetector(
        Quantiles.overFrames(
            Workbench.map(frames.size(), j -> texture(small(frames.get(j), roi)).kept()), 0.5),
        roi);
  }

  /**
   * With the usual texture moved by that share towards a frame's.
   *
   * @param clear 1 where the frame shows the scene
   */
  public OcclusionDetector following(Frame frame, Plane clear, float share) {
    Plane step = texture(small(frame, roi)).addInPlace(-1, texture).multiplyInPlace(share);
    return new OcclusionDetector(
        step.multiplyInPlace(clear.shrunk(step(roi))).addInPlace(1, texture), roi);
  }

  /** Compares a frame with the usual texture, and with the layout of its own background. */
  public State judge(Frame frame, Supplier<BufferedImage> background) {
    Plane small = small(frame, roi);
    int block = block(BLOCKS);
    float[] power = texture.times(texture).shrunk(block).values();
    float[] shared = texture(small).multiplyInPlace(texture).shrunk(block).values();
    float[] levels = small.shrunk(block).values();
    float[] counted = roi.weights().shrunk(block * step(roi)).values();
    int textured = 0;
    int lost = 0;
    int lit = 0;
    for (int i = 0; i < power.length; i++) {
      boolean visible = levels[i] > DARKEST && levels[i] < BRIGHTEST;
      lit += visible ? 1 : 0;
      if (counted[i] > WHOLE_BLOCK && power[i] > LEAST_TEXTURE * LEAST_TEXTURE) {
        textured++;
        lost += visible && shared[i] < KEPT * power[i] ? 1 : 0;
      }
    }
    double lostShare = textured < power.length / FEWEST_TEXTURED ? 0 : (double) lost / textured;
    if (lostShare < SOME.texture || lit < power.length - lit) {
      return State.SEEN;
    }
    double layout = correlation(small, small(Frame.of("", background.get()), roi));
    if (Stream.of(SOME, MUCH, MOST)
        .anyMatch(loss -> lostShare >= loss.texture && layout < loss.layout)) {
      return State.BLOCKED;
    }
    return lostShare >= MOST.texture ? State.VEILED : State.SEEN;
  }

  /**
   * Whether a frame has detail of its own, but nowhere that of this view. Fog and fur have little.
   */
  public boolean isAnotherScene(Frame frame) {
    Plane inside =
        BitMask.above(roi.weights().shrunk(step(roi)).blur(GRAIN), CLEAR_OF_RIMS).toPlane();
    Plane own = texture(small(frame, roi)).multiplyInPlace(inside);
    int block = block(WIDE_BLOCKS);
    float[] usual = texture.times(texture).multiplyInPlace(inside).shrunk(block).values();
    float[] seen = own.times(own).shrunk(block).values();
    float[] shared = own.times(texture).shrunk(block).values();
    float[] matches = new float[usual.length];
    for (int i = 0; i < matches.length; i++) {
      matches[i] = (float) (shared[i] / Math.sqrt(usual[i] * seen[i] + Math.pow(LEAST_TEXTURE, 4)));
    }
    return Math.min(Quantiles.of(usual, DETAILED), Quantiles.of(seen, DETAILED)) > LEAST_DETAIL
        && Quantiles.of(matches, BEST_PARTS) < OTHER_SCENE;
  }

  /** How many working pixels make one of the texture's. */
  public static int step(RegionOfInterest roi) {
    return Math.max(1, Math.round(Math.max(roi.width(), roi.height()) / SIDE));
  }

  /** The side of a block, which is more than one pixel. */
  private int block(int blocks) {
    return Math.max(2, Math.max(texture.width(), texture.height()) / blocks);
  }

  /** A frame's log intensity at the scale of these tests. */
  private static Plane small(Frame frame, RegionOfInterest roi) {
    Plane luma = Colour.logLuma(frame);
    if (!roi.whole()) {
      float level = roi.median(luma);
      roi.zeroOutsideInPlace(luma.addInPlace(-level)).addInPlace(level);
    }
    return luma.shrunk(step(roi));
  }

  /** Fine detail, with the flattening that the dark offset causes undone. */
  private static Plane texture(Plane small) {
    Plane smooth = small.blur(GRAIN);
    Plane result = small.minus(smooth);
    for (int i = 0; i < result.values().length; i++) {
      result.values()[i] /=
          (float) Math.max(LEAST_CONTRAST, 1 - Colour.DARK_OFFSET * Math.exp(-smooth.values()[i]));
    }
    return result;
  }

  private static double correlation(Plane a, Plane b) {
    Plane x = a.copy().addInPlace(-a.mean());
    Plane y = b.copy().addInPlace(-b.mean());
    return x.times(y).mean() / Math.sqrt(x.times(x).mean() * y.times(y).mean() + TINY);
  }
}
