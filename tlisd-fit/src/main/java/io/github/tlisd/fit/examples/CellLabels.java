package io.github.tlisd.fit.examples;

import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of the cells of one frame. In each array -1 means unknown.
 *
 * @param cover the percentage of each cell that an object covers
 * @param ghost 100 where the scene shows, though an object hides it in most frames
 * @param objects the cells of each object
 * @param clear the cells well away from any known object
 * @param boxes of real objects
 * @param unplaced whether a further object lies somewhere in the clear cells
 */
public record CellLabels(
    int width,
    byte[] cover,
    byte[] ghost,
    List<int[]> objects,
    int[] clear,
    List<Rectangle> boxes,
    boolean unplaced)
    implements Serializable {
  /** An object of fewer cells than this need not be found. */
  private static final float LEAST_AREA = 1.2f;

  /**
   * Reads them off planes of cells.
   *
   * @param usually for each cell, the share of the window's frames in which it is surely covered
   * @param possibly and the share in which it may be
   */
  static CellLabels of(
      LabelledFrame frame,
      Plane object,
      Plane unknown,
      Plane inside,
      Plane usually,
      Plane possibly) {
    int count = object.values().length;
    byte[] cover = new byte[count];
    byte[] ghost = new byte[count];
    for (int i = 0; i < count; i++) {
      float covered = object.values()[i];
      float open = unknown.values()[i];
      boolean known = inside.values()[i] > 0.4 && (open < 0.6 || covered > 0.5);
      cover[i] =
          (byte) (known ? Math.round(100 * Math.min(1, covered / Math.max(0.4, 1 - open))) : -1);
      boolean shows = known && cover[i] < 20 && !frame.unplaced();
      ghost[i] =
          (byte)
              (inside.values()[i] <= 0.4
                  ? -1
                  : shows && usually.values()[i] > 0.55
                      ? 100
                      : cover[i] > 50 || possibly.values()[i] < 0.35 ? 0 : -1);
    }
    Plane counted = BitMask.above(inside, 0.4f).toPlane();
    List<int[]> objects = new ArrayList<>();
    for (Region region : BitMask.above(object.times(counted), 0.2f).regions(true)) {
      if (region.mean(object) * region.area() >= LEAST_AREA) {
        objects.add(cells(region.paintInto(new BitMask(object.width(), object.height()))));
      }
    }
    List<Rectangle> boxes =
        frame.boxes().stream()
            .filter(shares -> shares.width * shares.height * count >= LEAST_AREA)
            .map(shares -> LabelledFrame.scaled(shares, object))
            .toList();
    for (Rectangle box : boxes) {
      objects.add(
          IntStream.range(0, count)
              .filter(
                  i ->
                      counted.values()[i] > 0
                          && box.contains(i % object.width(), i / object.width()))
              .toArray());
    }
    objects.removeIf(cells -> cells.length == 0);
    BitMask near = BitMask.above(object.copy().addInPlace(1, unknown), 0.05f).grow(2);
    return new CellLabels(
        object.width(),
        cover,
        ghost,
        objects,
        cells(near.not().and(BitMask.above(inside, 0.4f))),
        boxes,
        frame.unplaced());
  }

  private static int[] cells(BitMask mask) {
    return IntStream.range(0, mask.bits().length).filter(i -> mask.bits()[i]).toArray();
  }
}
