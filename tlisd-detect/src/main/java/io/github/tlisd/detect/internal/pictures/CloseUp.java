package io.github.tlisd.detect.internal.pictures;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * The ground around a speck, at the working size.
 *
 * @param subject the speck's bounds in the frame
 * @param area the part of the frame that it shows
 * @param background that area as other frames have it, in this frame's light
 */
public record CloseUp(Rectangle subject, Rectangle area, Frame background) {
  /** The length of the marks at its edges that point at the speck. */
  private static final int TICK = 3;

  /** Of one size, side by side: each as the frame shows it, above its background. */
  public static BufferedImage strip(Frame frame, List<CloseUp> all) {
    Rectangle first = all.get(0).area;
    var strip =
        new BufferedImage(all.size() * first.width, 2 * first.height, BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < all.size(); k++) {
      CloseUp own = all.get(k);
      Rectangle area = own.area;
      int left = k * area.width;
      strip.setRGB(
          left,
          0,
          area.width,
          area.height,
          Contents.of(frame),
          area.y * frame.width() + area.x,
          frame.width());
      strip.setRGB(
          left, area.height, area.width, area.height, Contents.of(own.background), 0, area.width);
      own.pointAtSubject(strip, left, 0);
      own.pointAtSubject(strip, left, area.height);
    }
    return strip;
  }

  /** The frame with the background in place of each subject. */
  public static Frame erased(Frame frame, List<CloseUp> all) {
    int[] rgb = frame.rgb();
    for (CloseUp own : all) {
      var blot = new Rectangle(own.subject);
      blot.grow(1, 1);
      blot = blot.intersection(own.area);
      for (int y = blot.y; y < blot.y + blot.height; y++) {
        int from = (y - own.area.y) * own.area.width + blot.x - own.area.x;
        System.arraycopy(
            Contents.of(own.background), from, rgb, y * frame.width() + blot.x, blot.width);
      }
    }
    return Frame.of(frame.name(), frame.width(), frame.height(), rgb);
  }

  /** From the edges that are further from it, since an outline would hide so small a thing. */
  private void pointAtSubject(BufferedImage strip, int left, int top) {
    int x = (int) subject.getCenterX() - area.x;
    int y = (int) subject.getCenterY() - area.y;
    for (int k = 0; k < TICK; k++) {
      strip.setRGB(
          left + x, top + (2 * y < area.height - TICK ? area.height - 1 - k : k), Panels.OUTLINE);
      strip.setRGB(
          left + (2 * x < area.width - TICK ? area.width - 1 - k : k), top + y, Panels.OUTLINE);
    }
  }
}
