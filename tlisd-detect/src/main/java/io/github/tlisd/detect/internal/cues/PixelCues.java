package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.WeightedBlur;
import java.util.List;

/** What decides, pixel by pixel, the outline of an object that the cells have placed. */
public final class PixelCues {
  public static final List<String> INPUTS =
      List.of(
          "cover",
          "light",
          "light_size",
          "light_contrast",
          "tint",
          "sparse",
          "seen",
          "expected",
          "new",
          "match",
          "change_from_object",
          "change_from_scene",
          "change_share",
          "luma_from_object",
          "luma_from_scene",
          "frame_edges",
          "change_edges");

  private static final float FAINT = 4e-5f;
  private static final float TINT_WEIGHT = 2.5f;

  /** In pixels: over how far the object and the scene around it are taken to look alike. */
  private static final double NEARBY = 4.5;

  private PixelCues() {}

  /**
   * The cues of an area of a frame.
   *
   * @param cover the cells' log odds of being covered, for every pixel of the area
   */
  public static List<Plane> of(Patch frame, Plane cover) {
    List<Plane> change = frame.change();
    Plane luma = frame.luma();
    Plane light = change.get(0);
    Plane object = chances(cover);
    var ofObject = new WeightedBlur(object, NEARBY, 0);
    var ofScene = new WeightedBlur(object.times(-1).addInPlace(1), NEARBY, 0);
    Plane tint = cover.blank();
    Plane fromObject = cover.blank();
    Plane fromScene = cover.blank();
    for (int p = 0; p < change.size(); p++) {
      if (p == 0 || frame.slices().isTint(p)) {
        float weight = p == 0 ? 1 : TINT_WEIGHT * TINT_WEIGHT;
        tint.addSquaresInPlace(p == 0 ? 0 : 1, change.get(p));
        fromObject.addSquaresInPlace(weight, ofObject.without(change.get(p)));
        fromScene.addSquaresInPlace(weight, ofScene.without(change.get(p)));
      }
    }
    Plane share = fromScene.copy().sqrtInPlace();
    share.divideInPlace(share.blurWhere(object, NEARBY).addInPlace(0.01f));
    Plane seen = luma.detail(1.3);
    Plane fresh = light.detail(1.3);
    Plane expected = seen.minus(fresh);
    Plane seenPower = seen.times(seen).blur(1).addInPlace(FAINT);
    Plane expectedPower = expected.times(expected).blur(1).addInPlace(FAINT);
    Plane match =
        seen.times(expected).blur(1).divideInPlace(seenPower.times(expectedPower).sqrtInPlace());
    return List.of(
        cover.copy().compressInPlace(1),
        light.copy().compressInPlace(0.05f),
        light.copy().absInPlace().compressInPlace(0.01f),
        ofScene.without(light).absInPlace().compressInPlace(0.01f),
        tint.sqrtInPlace().compressInPlace(0.005f),
        frame.slices().sparseLength(change).compressInPlace(0.15f),
        seenPower.sqrtInPlace().compressInPlace(0.004f),
        expectedPower.sqrtInPlace().compressInPlace(0.004f),
        fresh.absInPlace().compressInPlace(0.004f),
        match.multiplyInPlace(3),
        fromObject.sqrtInPlace().compressInPlace(0.01f),
        fromScene.sqrtInPlace().compressInPlace(0.01f),
        share.compressInPlace(0.2f),
        ofObject.without(luma).absInPlace().compressInPlace(0.02f),
        ofScene.without(luma).absInPlace().compressInPlace(0.02f),
        luma.gradient().compressInPlace(0.005f),
        light.gradient().compressInPlace(0.005f));
  }

  /**
   * Apart, since the JIT compiles the whole of a method with a long loop, and all that it calls.
   */
  private static Plane chances(Plane logOdds) {
    Plane chances = logOdds.blank();
    for (int i = 0; i < chances.values().length; i++) {
      chances.values()[i] = Math.max(0.001f, Math.min(0.999f, 0.5f + logOdds.values()[i] / 5));
    }
    return chances;
  }
}
