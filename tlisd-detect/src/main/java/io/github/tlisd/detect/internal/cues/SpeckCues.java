package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** What is measured in each pixel of a place that may hold a speck. */
public final class SpeckCues {
  public static final List<String> INPUTS =
      List.of(
          "inside",
          "sudden",
          "sudden_blurred",
          "sudden_size",
          "sudden_contrast",
          "lasting",
          "seen",
          "expected",
          "expected_near",
          "unusual",
          "beyond_usual",
          "restless",
          "stay",
          "next_brighter",
          "next_darker",
          "noise",
          "noise_along",
          "texture",
          "texture_flat",
          "light",
          "light_doubt",
          "redder",
          "yellower",
          "tint",
          "shape",
          "brightness");

  /** A horizon or a shore changes all along its length; this many pixels to each side show that. */
  private static final int ALONG = 24;

  private SpeckCues() {}

  /** Of an area of frame j. */
  public static List<Plane> of(SpeckWindow window, int j, Rectangle area) {
    Plane counted = window.roi.weights().crop(area);
    Plane noise = SpeckWindow.spread(window.noises.get(j), area);
    Plane texture = SpeckWindow.spread(window.textures.get(j), area);
    Plane sudden = window.background.sudden(j).crop(area);
    Plane seen = window.details.get(j).crop(area);
    AlikeLooks looks = AlikeLooks.of(window, j, area);
    List<Plane> change = looks.change();
    Plane light = luma(change);
    Plane doubt = light.blank();
    looks
        .changes()
        .forEach(
            other ->
                doubt.addInPlace(
                    1f / looks.changes().size(), luma(other).addInPlace(-1, light).absInPlace()));
    Plane redder = change.get(0).minus(change.get(1));
    Plane yellower = change.get(1).minus(change.get(2));
    Plane tint =
        light.blank().addSquaresInPlace(1, redder).addSquaresInPlace(0.5f, yellower).sqrtInPlace();
    Plane luma = luma(looks.own());
    Plane before = next(window, window.stays.get(j).occasion().first() - 1, area);
    Plane after = next(window, window.stays.get(j).occasion().end(), area);
    List<Plane> inputs =
        List.of(
            withRim(counted),
            against(sudden.copy(), noise),
            against(sudden.blur(0.9).multiplyInPlace(2), noise),
            against(sudden.copy().absInPlace(), noise),
            sudden.copy().compressInPlace(0.02f),
            against(
                window.background.lasting(j).crop(area),
                SpeckWindow.spread(window.lastingNoises.get(j), area)),
            against(seen.copy(), noise),
            against(seen.minus(sudden), noise),
            against(seen.minus(sudden).absInPlace().dilate(1), noise),
            against(seen.minus(window.usual.crop(area).multiplyInPlace(texture)), noise),
            against(
                beyond(
                    seen,
                    window.darkest.crop(area).multiplyInPlace(texture),
                    window.brightest.crop(area).multiplyInPlace(texture)),
                noise),
            restless(window, j, area),
            counted.times((float) Math.log(window.stays.get(j).longest().count())),
            before.copy().maxInPlace(after),
            before.minInPlace(after),
            noise.copy().compressInPlace(0.002f),
            along(window.background.sudden(j), area).divideInPlace(noise).compressInPlace(0.5f),
            texture.compressInPlace(0.002f),
            flatness(luma),
            light.copy().compressInPlace(0.03f),
            doubt.compressInPlace(0.01f),
            redder.compressInPlace(0.02f),
            yellower.compressInPlace(0.03f),
            tint.divideInPlace(tint.blank().addInPlace(AlikeLooks.level(tint) + 0.004f))
                .compressInPlace(1),
            luma.copy().addInPlace(-AlikeLooks.level(luma)).compressInPlace(0.1f),
            luma.copy().addInPlace(-4.5f));
    inputs.forEach(cue -> cue.multiplyInPlace(counted));
    return inputs;
  }

  private static Plane against(Plane change, Plane noise) {
    return change.divideInPlace(noise).compressInPlace(3).multiplyInPlace(2);
  }

  /** Places are weighed one above the other, and this shows where each ends. */
  private static Plane withRim(Plane counted) {
    Plane inside = counted.copy();
    Arrays.fill(inside.values(), 0, inside.width(), 0);
    Arrays.fill(inside.values(), (inside.height() - 1) * inside.width(), inside.values().length, 0);
    return inside;
  }

  private static Plane beyond(Plane seen, Plane low, Plane high) {
    return seen.minus(low.maxInPlace(high.minInPlace(seen)));
  }

  /** The mean unrest of the frames of other occasions. */
  private static Plane restless(SpeckWindow window, int j, Rectangle area) {
    Stay.Span own = window.stays.get(j).occasion();
    Plane sum = window.restlessness.crop(area);
    for (int k = own.first(); k < own.end(); k++) {
      sum.addInPlace(-1, window.unrest(k, area));
    }
    return sum.multiplyInPlace(2f / (window.frames.size() - own.count()));
  }

  /** The lasting change of frame k, if there is such a frame. */
  private static Plane next(SpeckWindow window, int k, Rectangle area) {
    return k < 0 || k >= window.frames.size()
        ? new Plane(area.width, area.height)
        : against(
            window.background.lasting(k).crop(area),
            SpeckWindow.spread(window.lastingNoises.get(k), area));
  }

  /** For each row, the mean size of the change far along it. */
  private static Plane along(Plane change, Rectangle area) {
    var wide = new Rectangle(area);
    wide.grow(ALONG, 0);
    Plane sizes = change.crop(Region.around(wide, 0, change)).absInPlace();
    return Resizing.to(Resizing.to(sizes, 1, area.height), area.width, area.height);
  }

  /** Far ground is seen at a grazing angle, so its texture lies flat; that of near grass stands. */
  private static Plane flatness(Plane luma) {
    float down = luma.slope(0, 1).absInPlace().mean() + SpeckWindow.LEAST_NOISE;
    float across = luma.slope(1, 0).absInPlace().mean() + SpeckWindow.LEAST_NOISE;
    return luma.blank().addInPlace((float) Math.log(down / across));
  }

  private static Plane luma(List<Plane> channels) {
    return channels.get(0).blank().addInPlace(new float[] {0.3f, 0.59f, 0.11f}, channels);
  }
}
