package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * A frame and what is known of it.
 *
 * @param object how much of each pixel is known to be object
 * @param unknown 1 where nothing is known, as inside a box
 * @param boxes around real objects, in shares of the frame
 * @param unplaced whether it also holds an object that no label places
 */
public record LabelledFrame(
    Frame frame, Plane object, Plane unknown, List<Rectangle2D.Double> boxes, boolean unplaced) {
  /** With a label of the whole photo. Objects above that share of its height may lack their box. */
  static LabelledFrame of(
      Frame frame, PhotoLabel label, List<Rectangle2D.Double> boxes, double far) {
    if (label.object() == null) {
      return unlabelled(frame);
    }
    var nothing = new Plane(frame.width(), frame.height());
    return boxes.isEmpty()
        ? new LabelledFrame(frame, nothing, nothing.blank(), boxes, label.is(true))
        : boxed(frame, boxes, far);
  }

  static LabelledFrame boxed(Frame frame, List<Rectangle2D.Double> boxes, double far) {
    var nothing = new Plane(frame.width(), frame.height());
    int farRows = (int) (far * frame.height());
    Mask unknown =
        Mask.empty(frame.width(), frame.height()).withRectangle(0, 0, frame.width(), farRows);
    for (Rectangle2D.Double box : boxes) {
      Rectangle area = scaled(box, nothing);
      unknown = unknown.withRectangle(area.x, area.y, area.width, area.height);
    }
    return new LabelledFrame(frame, nothing, BitMask.of(unknown).toPlane(), boxes, false);
  }

  /** With CDnet's labels. */
  static LabelledFrame of(Frame frame, Frame labels) {
    int[] rgb = labels.rgb();
    var object = new Plane(labels.width(), labels.height());
    Plane unknown = object.blank();
    for (int i = 0; i < rgb.length; i++) {
      int label = Pixels.luma(rgb[i]);
      object.values()[i] = label == LabelledSequence.OBJECT ? 1 : 0;
      unknown.values()[i] =
          label > LabelledSequence.LIGHTEST_BACKGROUND && label < LabelledSequence.OBJECT ? 1 : 0;
    }
    return new LabelledFrame(frame, object, unknown, List.of(), false).showing(frame);
  }

  static LabelledFrame unlabelled(Frame frame) {
    var nothing = new Plane(frame.width(), frame.height());
    return new LabelledFrame(frame, nothing, nothing.blank().addInPlace(1), List.of(), false);
  }

  /** The same labels, for another rendering of the frame at any size. */
  public LabelledFrame showing(Frame other) {
    return new LabelledFrame(
        other,
        Resizing.to(object, other.width(), other.height()),
        Resizing.to(unknown, other.width(), other.height()),
        boxes,
        unplaced);
  }

  public boolean isLabelled() {
    return unknown.mean() < 0.99;
  }

  /** A box in the pixels of a plane. */
  public static Rectangle scaled(Rectangle2D.Double box, Plane plane) {
    int left = (int) Math.max(0, Math.min(plane.width() - 1, Math.round(box.x * plane.width())));
    int top = (int) Math.max(0, Math.min(plane.height() - 1, Math.round(box.y * plane.height())));
    int right = (int) Math.min(plane.width(), Math.round(box.getMaxX() * plane.width()));
    int bottom = (int) Math.min(plane.height(), Math.round(box.getMaxY() * plane.height()));
    return new Rectangle(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
  }
}
