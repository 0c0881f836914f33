package io.github.tlisd.detect.internal.pictures;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * The ground around a speck.
 *
 * @param frame at the size at which the speck was seen
 * @param subject the speck's bounds in it
 * @param area the part of it to show
 * @param background that area as other frames have it, in this frame's light
 */
public record CloseUp(Frame frame, Rectangle subject, Rectangle area, Frame background) {
  /** The length of the marks near its edges that point at the speck. */
  private static final int TICK = 3;

  /**
   * Far things are faint, so their contrast is raised: this often at most, and up to this many
   * levels.
   */
  private static final float MOST_GAIN = 3;

  private static final float MOST_SWING = 100;
  private static final float MID_GREY = 128;

  /** Of one size, side by side: each as its frame shows it, above its background. */
  public static BufferedImage strip(List<CloseUp> all) {
    Rectangle first = all.get(0).area;
    var strip =
        new BufferedImage(all.size() * first.width, 2 * first.height, BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < all.size(); k++) {
      CloseUp own = all.get(k);
      int left = k * first.width;
      strip.setRGB(left, 0, first.width, 2 * first.height, own.pair(), 0, first.width);
      own.pointAtSubject(strip, left, 0);
      own.pointAtSubject(strip, left, first.height);
    }
    return strip;
  }

  /** The frame, at any size, with the background in place of each subject. */
  public static Frame erased(Frame frame, List<CloseUp> all) {
    if (all.isEmpty()) {
      return frame;
    }
    int[] rgb = frame.rgb();
    for (CloseUp own : all) {
      var blot = new Rectangle(own.subject);
      blot.grow(1, 1);
      blot = blot.intersection(own.area);
      for (int i = 0; i < blot.width * blot.height; i++) {
        int x = blot.x + i % blot.width;
        int y = blot.y + i / blot.width;
        int colour =
            Contents.of(own.background)[(y - own.area.y) * own.area.width + x - own.area.x];
        Rectangle pixels = own.pixelAt(x, y, new Dimension(frame.width(), frame.height()));
        for (int row = pixels.y; row < pixels.y + pixels.height; row++) {
          Arrays.fill(
              rgb,
              row * frame.width() + pixels.x,
              row * frame.width() + pixels.x + pixels.width,
              colour);
        }
      }
    }
    return Frame.of(frame.name(), frame.width(), frame.height(), rgb);
  }

  /** What a pixel of its frame covers at another size: one pixel at least. */
  public Rectangle pixelAt(int x, int y, Dimension size) {
    return Resizing.covering(
        new Rectangle(x, y, 1, 1), new Dimension(frame.width(), frame.height()), size);
  }

  /** Both pictures get the same tones, so that only the speck blinks. */
  private int[] pair() {
    int count = area.width * area.height;
    int[] rgb = new int[2 * count];
    Arrays.setAll(
        rgb,
        i ->
            i < count
                ? Contents.of(frame)[
                    (area.y + i / area.width) * frame.width() + area.x + i % area.width]
                : Contents.of(background)[i - count]);
    IntSummaryStatistics tones = Arrays.stream(rgb).map(Pixels::luma).summaryStatistics();
    double middle = (tones.getMin() + tones.getMax()) / 2.0;
    double gain = Math.max(1, Math.min(MOST_GAIN, MOST_SWING / (tones.getMax() - middle)));
    return Arrays.stream(rgb)
        .map(
            colour -> {
              double lift = MID_GREY + gain * (Pixels.luma(colour) - middle) - Pixels.luma(colour);
              return Pixels.pack(
                  Pixels.red(colour) + lift,
                  Pixels.green(colour) + lift,
                  Pixels.blue(colour) + lift);
            })
        .toArray();
  }

  /** From two edges that it is clear of, since an outline would hide so small a thing. */
  private void pointAtSubject(BufferedImage strip, int left, int top) {
    int x = (int) subject.getCenterX() - area.x;
    int y = (int) subject.getCenterY() - area.y;
    for (int k = 1; k <= TICK; k++) {
      strip.setRGB(left + x, top + (y < area.height / 3 ? area.height - 1 - k : k), Panels.OUTLINE);
      strip.setRGB(left + (x < area.width / 3 ? area.width - 1 - k : k), top + y, Panels.OUTLINE);
    }
  }
}
