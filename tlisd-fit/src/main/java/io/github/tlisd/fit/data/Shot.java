package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A frame and what is known of it.
 *
 * @param object how much of each pixel is known to be object
 * @param unknown 1 where nothing is known, as inside a box
 * @param box around a real animal, in shares of the frame; or null
 * @param unplaced whether it also holds an object that no label places
 */
record Shot(
    Frame frame, Plane object, Plane unknown, Rectangle2D.@Nullable Double box, boolean unplaced) {
  static Shot of(Frame frame, PhotoLabel label) {
    var unknown = new Plane(frame.width(), frame.height());
    Rectangle2D.Double box = label.box();
    if (box != null) {
      Rectangle area = scaled(box, unknown);
      for (int y = area.y; y < area.y + area.height; y++) {
        Arrays.fill(
            unknown.values(),
            y * frame.width() + area.x,
            y * frame.width() + area.x + area.width,
            1);
      }
    }
    return label.object() == PhotoLabel.Answer.UNSURE
        ? unlabelled(frame)
        : new Shot(
            frame,
            unknown.blank(),
            unknown,
            box,
            box == null && label.object() == PhotoLabel.Answer.YES);
  }

  /** With CDnet's labels. */
  static Shot of(Frame frame, Frame labels) {
    int[] rgb = labels.rgb();
    var object = new Plane(labels.width(), labels.height());
    Plane unknown = object.blank();
    for (int i = 0; i < rgb.length; i++) {
      int label = Pixels.luma(rgb[i]);
      object.values()[i] = label == LabelledSequence.OBJECT ? 1 : 0;
      unknown.values()[i] =
          label > LabelledSequence.LIGHTEST_BACKGROUND && label < LabelledSequence.OBJECT ? 1 : 0;
    }
    return new Shot(frame, object, unknown, null, false).showing(frame);
  }

  static Shot unlabelled(Frame frame) {
    var nothing = new Plane(frame.width(), frame.height());
    return new Shot(frame, nothing, nothing.blank().addInPlace(1), null, false);
  }

  /** The same labels, for another rendering of the frame at any size. */
  Shot showing(Frame other) {
    return new Shot(
        other,
        Resizing.to(object, other.width(), other.height()),
        Resizing.to(unknown, other.width(), other.height()),
        box,
        unplaced);
  }

  boolean isLabelled() {
    return unknown.mean() < 0.99;
  }

  /** A box in the pixels of a plane. */
  static Rectangle scaled(Rectangle2D.Double box, Plane plane) {
    int left = (int) Math.max(0, Math.min(plane.width() - 1, Math.round(box.x * plane.width())));
    int top = (int) Math.max(0, Math.min(plane.height() - 1, Math.round(box.y * plane.height())));
    int right = (int) Math.min(plane.width(), Math.round(box.getMaxX() * plane.width()));
    int bottom = (int) Math.min(plane.height(), Math.round(box.getMaxY() * plane.height()));
    return new Rectangle(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
  }
}
