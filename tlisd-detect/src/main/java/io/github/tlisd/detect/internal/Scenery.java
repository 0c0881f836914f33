package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.priors.internal.Colour;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.Quantiles;
import io.github.tlisd.priors.internal.View;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * The texture and layout of a view, to notice when they are gone. A change of light scales both; an
 * animal at the lens, or its breath on it, removes them.
 */
record Scenery(Plane texture, View view) {
  private static final double LEAST_TEXTURE = 0.006;

  /** Blocks darker or brighter than this show no texture, whatever is in front of the lens. */
  private static final double DARKEST = Math.log(12 + Colour.DARK_OFFSET);

  private static final double BRIGHTEST = Math.log(245 + Colour.DARK_OFFSET);

  /** What became of the view in one frame. */
  enum State {
    SEEN,
    VEILED,
    BLOCKED
  }

  /** A frame's log intensity at the scale of these tests. */
  static Plane small(Frame frame, View view) {
    Plane luma = Colour.logLuma(frame);
    if (!view.whole()) {
      float level = view.median(luma);
      view.blankOut(luma.plus(-level)).plus(level);
    }
    return luma.shrunk(step(view));
  }

  static Scenery of(List<Plane> smalls, View view) {
    return new Scenery(
        Quantiles.overFrames(Parallel.map(smalls.size(), j -> texture(smalls.get(j))), 0.5, 1),
        view);
  }

  /** Compares a frame with the usual texture, and with the layout of its own background. */
  State judge(Plane small, BufferedImage background) {
    int block = Math.max(2, Math.max(small.width(), small.height()) / 16);
    float[] power = texture.copy().times(texture).shrunk(block).values();
    float[] shared = texture(small).times(texture).shrunk(block).values();
    float[] levels = small.shrunk(block).values();
    float[] counted = view.weights().shrunk(block * step(view)).values();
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
    double layout = correlation(small, small(Frame.of("", background), view));
    if (lostShare >= 0.55) {
      return layout < 0.8 ? State.BLOCKED : State.VEILED;
    }
    // Against sky there is little texture to lose, so a lost layout counts for more.
    return layout < (lostShare >= 0.35 ? 0.5 : 0.1) ? State.BLOCKED : State.SEEN;
  }

  static int step(View view) {
    return Math.max(1, Math.round(Math.max(view.width(), view.height()) / 200f));
  }

  /** Fine detail, with the flattening that the dark offset causes undone. */
  private static Plane texture(Plane small) {
    Plane smooth = small.blur(2);
    Plane result = small.copy().plus(-1, smooth);
    for (int i = 0; i < result.values().length; i++) {
      result.values()[i] /=
          (float) Math.max(0.3, 1 - Colour.DARK_OFFSET * Math.exp(-smooth.values()[i]));
    }
    return result;
  }

  private static double correlation(Plane a, Plane b) {
    Shape all = new Shape(a.width(), a.height()).not();
    Plane x = a.copy().plus(-all.mean(a));
    Plane y = b.copy().plus(-all.mean(b));
    return all.mean(x.copy().times(y))
        / Math.sqrt(all.mean(x.copy().times(x)) * all.mean(y.copy().times(y)) + 1e-12);
  }
}
