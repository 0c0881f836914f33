package io.github.tlisd.fit.examples;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.planting.Cutout;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts real objects out of a window: along their masks, or else along what L leaves unexplained.
 */
final class Cutouts {
  /** In pixels. Smaller ones have no shape to teach. */
  private static final int LEAST_AREA = 200;

  /** From one window, since its frames mostly show the same few. */
  private static final int MOST = 24;

  /** Pixels of ground that are kept around each. */
  private static final int MARGIN = 3;

  private Cutouts() {}

  static Cutout[] of(DecomposedWindow window) {
    List<LabelledFrame> labelled = window.labelled();
    List<Cutout> all = new ArrayList<>();
    for (int j = 0; j < labelled.size(); j++) {
      LabelledFrame own = labelled.get(j);
      Plane object = own.object();
      List<Region> regions = new ArrayList<>(BitMask.above(object, 0.5f).regions(true));
      if (own.unplaced() || !own.boxes().isEmpty()) {
        Plane strength = object.blank();
        window.change(j).forEach(slice -> strength.addSquaresInPlace(1, slice));
        regions.addAll(plainRegions(strength.sqrtInPlace().blur(1), own));
      }
      regions.stream()
          .filter(region -> region.area() >= LEAST_AREA && isWhole(region, window))
          .forEach(region -> all.add(cut(own.frame(), region)));
    }
    return Windows.sample(all, MOST).toArray(Cutout[]::new);
  }

  /** Those that fill a box; or, where there is none, the one that is nearly all that changed. */
  private static List<Region> plainRegions(Plane strength, LabelledFrame frame) {
    float noise = Quantiles.median(strength.values());
    float peak = Quantiles.of(strength.values(), 0.998);
    BitMask changed =
        BitMask.above(strength, Math.max(2.5f * noise, 0.25f * peak)).grow(2).erode(2);
    List<Region> regions = filled(changed).erode(1).grow(1).regions(true);
    int area = regions.stream().mapToInt(Region::area).sum();
    return regions.stream()
        .filter(region -> region.area() > 0.35 * region.bounds().width * region.bounds().height)
        .filter(
            region ->
                frame.unplaced()
                    ? region.area() > 0.8 * area && region.mean(strength) > 4.5 * noise
                    : frame.boxes().stream()
                        .anyMatch(
                            box ->
                                PhotoScores.overlap(
                                        LabelledFrame.scaled(box, strength), region.bounds())
                                    > 0.6))
        .toList();
  }

  private static BitMask filled(BitMask mask) {
    BitMask result = mask.or(mask);
    mask.not().regions(false).stream()
        .filter(hole -> hole.area() < LEAST_AREA)
        .forEach(hole -> hole.paintInto(result));
    return result;
  }

  /** Whether neither the frame's edge nor a banner cuts it. */
  private static boolean isWhole(Region region, DecomposedWindow window) {
    var around = new Rectangle(region.bounds());
    around.grow(MARGIN, MARGIN);
    return new Rectangle(window.ignored().width(), window.ignored().height()).contains(around)
        && BitMask.of(window.ignored()).crop(around).toMask().isEmpty();
  }

  private static Cutout cut(Frame frame, Region region) {
    var area = new Rectangle(region.bounds());
    area.grow(MARGIN, MARGIN);
    Plane cover = region.paintInto(new BitMask(area.width, area.height), area).toPlane();
    Plane ground = cover.times(-1).addInPlace(1);
    List<Plane> coat = new ArrayList<>();
    for (Plane channel : Colour.channels(frame)) {
      Plane logs = channel.crop(area).compressInPlace(Colour.DARK_OFFSET);
      coat.add(logs.addInPlace(-logs.times(ground).mean() / ground.mean()));
    }
    return new Cutout(coat, cover);
  }
}
