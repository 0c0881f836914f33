package io.github.tlisd.image.internal;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** Connected pixels, as runs along rows. */
public record Region(List<Run> runs, Rectangle bounds, int area) {
  /** Columns from start up to, but without, end. */
  public record Run(int y, int start, int end) {}

  static Region of(List<Run> runs) {
    var bounds = new Rectangle(runs.get(0).start, runs.get(0).y, 0, 0);
    int area = 0;
    for (Run run : runs) {
      bounds.add(run.start, run.y);
      bounds.add(run.end, run.y + 1);
      area += run.end - run.start;
    }
    return new Region(runs, bounds, area);
  }

  /** A rectangle with a margin, as far as the frame goes. */
  public static Rectangle around(Rectangle bounds, int margin, Plane frame) {
    var grown = new Rectangle(bounds);
    grown.grow(margin, margin);
    return grown.intersection(new Rectangle(frame.width(), frame.height()));
  }

  /** Sets its pixels in a shape that shows the window. */
  public BitMask paintInto(BitMask shape, Rectangle window) {
    for (Run run : runs) {
      int row = (run.y - window.y) * shape.width() - window.x;
      Arrays.fill(shape.bits(), row + run.start, row + run.end, true);
    }
    return shape;
  }

  public BitMask paintInto(BitMask shape) {
    return paintInto(shape, new Rectangle());
  }

  /** Sets its pixels in a plane, when the region was found in that window of it. */
  public void paintInto(Plane plane, Rectangle window, float value) {
    for (Run run : runs) {
      int row = (run.y + window.y) * plane.width() + window.x;
      Arrays.fill(plane.values(), row + run.start, row + run.end, value);
    }
  }

  public float mean(Plane plane) {
    float sum = 0;
    for (Run run : runs) {
      for (int x = run.start; x < run.end; x++) {
        sum += plane.values()[run.y * plane.width() + x];
      }
    }
    return sum / area;
  }

  public float max(Plane plane) {
    float max = Float.NEGATIVE_INFINITY;
    for (Run run : runs) {
      for (int x = run.start; x < run.end; x++) {
        max = Math.max(max, plane.values()[run.y * plane.width() + x]);
      }
    }
    return max;
  }
}
