package io.github.tlisd.fit.examples;

import io.github.tlisd.detect.internal.cues.SpeckCues;
import io.github.tlisd.detect.internal.judge.SpeckOdds;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of the pixels of a place.
 *
 * @param cover the percentage of each that a speck covers, or -1
 * @param clear those well away from any speck
 * @param specks the boxes of those that show
 */
public record SpeckLabels(byte[] cover, int[] clear, List<Rectangle2D.Double> specks)
    implements Serializable {
  /** Nearer to the edge of a place, too little of the ground shows. */
  private static final int RIM = 4;

  /** Boxes are a pixel or two off, and a lens spreads a speck as far. */
  private static final int MARGIN = 2;

  /** In the cues' logarithms: some seven times the noise. To ask for less would teach guessing. */
  private static final float LEAST_TRACE = 2.35f;

  private static final int[] TRACES =
      Stream.of("sudden", "sudden_blurred", "lasting")
          .mapToInt(SpeckCues.INPUTS::indexOf)
          .toArray();

  /**
   * The labels of an aligned frame, in its pixels.
   *
   * @param boxes around its objects, whether a mask or a box gave them
   */
  record Truth(Plane object, Plane unknown, List<Rectangle2D.Double> boxes) {
    static Truth of(LabelledFrame frame, RigidMotion motion) {
      Plane object = motion.undo(frame.object());
      int width = object.width();
      int height = object.height();
      List<Rectangle2D.Double> boxes = new ArrayList<>();
      for (Rectangle2D.Double shares : frame.boxes()) {
        var box =
            new Rectangle2D.Double(
                shares.x * width, shares.y * height, shares.width * width, shares.height * height);
        boxes.add(motion.undo(box, width, height));
      }
      for (Region region : BitMask.above(object, 0.3f).regions(true)) {
        Rectangle bounds = region.bounds();
        boxes.add(new Rectangle2D.Double(bounds.x, bounds.y, bounds.width, bounds.height));
      }
      return new Truth(object, motion.undo(frame.unknown()), boxes);
    }
  }

  static SpeckLabels of(Truth truth, Rectangle area, List<Plane> cues) {
    Plane object = truth.object.crop(area);
    Plane unknown = truth.unknown.crop(area);
    Plane near = unknown.copy();
    var inner = new Rectangle(RIM, RIM, area.width - 2 * RIM, area.height - 2 * RIM);
    List<Rectangle2D.Double> specks = new ArrayList<>();
    for (Rectangle2D.Double whole : truth.boxes) {
      var box =
          new Rectangle2D.Double(whole.x - area.x, whole.y - area.y, whole.width, whole.height);
      Rectangle around = Region.around(box.getBounds(), MARGIN, near);
      if (around.isEmpty()) {
        continue;
      }
      double length = Math.max(box.width, box.height);
      // The spots and legs of a large animal are no specks.
      fill(near, around, length > 1.5 * SpeckOdds.LONGEST ? 0 : 1);
      if (length <= SpeckOdds.LONGEST
          && inner.contains(box.getCenterX(), box.getCenterY())
          && shows(box, cues)) {
        specks.add(box);
      }
    }
    return new SpeckLabels(cover(object, unknown, specks), clear(near, inner, cues.get(0)), specks);
  }

  private static boolean shows(Rectangle2D box, List<Plane> cues) {
    Rectangle area = Region.around(box.getBounds(), 0, cues.get(0));
    return Arrays.stream(TRACES)
        .anyMatch(k -> Quantiles.of(cues.get(k).crop(area).absInPlace().values(), 1) > LEAST_TRACE);
  }

  /** Only in and around specks: elsewhere no outline is ever drawn. */
  private static byte[] cover(Plane object, Plane unknown, List<Rectangle2D.Double> specks) {
    byte[] cover = new byte[object.values().length];
    Arrays.fill(cover, (byte) -1);
    for (Rectangle2D.Double box : specks) {
      Rectangle area = Region.around(box.getBounds(), MARGIN, object);
      var body = new Ellipse2D.Double(box.x, box.y, box.width, box.height);
      for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
          int i = y * object.width() + x;
          cover[i] =
              (byte)
                  (unknown.values()[i] < 0.5
                      ? Math.round(100 * object.values()[i])
                      : body.contains(x + 0.5, y + 0.5) ? 90 : cover[i]);
        }
      }
    }
    return cover;
  }

  private static int[] clear(Plane near, Rectangle inner, Plane inside) {
    return IntStream.range(0, near.values().length)
        .filter(i -> near.values()[i] < 0.5 && inside.values()[i] > 0)
        .filter(i -> inner.contains(i % near.width(), i / near.width()))
        .toArray();
  }

  private static void fill(Plane plane, Rectangle area, float value) {
    new Plane(area.width, area.height).addInPlace(value).pasteInto(plane, area);
  }
}
