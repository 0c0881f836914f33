package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.Detection;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;

/** A detection as one picture of four. */
public final class Panels {
  private static final int OUTLINE = 0xffe600;

  private Panels() {}

  /**
   * Photo with outlines, background, illumination, and the objects on black; every step-th pixel.
   */
  public static BufferedImage of(Detection detection, int step) {
    Frame frame = detection.frame();
    int width = Parallel.pieces(frame.width(), step);
    int height = Parallel.pieces(frame.height(), step);
    int side = Math.max(width, height);
    Frame photo = Frame.of("", frame.toImage(), side);
    Mask mask =
        (detection instanceof Finding finding ? finding.workingMask() : detection.mask())
            .resized(photo.width(), photo.height());
    int[] outlined = photo.rgb();
    int[] objects = new int[outlined.length];
    var shape = new Shape(photo.width(), photo.height());
    for (int i = 0; i < objects.length; i++) {
      shape.bits()[i] = mask.get(i % photo.width(), i / photo.width());
    }
    Shape grown = shape.grow(1);
    for (int i = 0; i < objects.length; i++) {
      outlined[i] = grown.bits()[i] && !shape.bits()[i] ? OUTLINE : outlined[i];
      objects[i] = grown.bits()[i] ? outlined[i] : 0;
    }
    List<int[]> pictures =
        List.of(
            outlined,
            Frame.of("", detection.background(), side).rgb(),
            Frame.of("", detection.illumination(), side).rgb(),
            objects);
    var panel =
        new BufferedImage(
            pictures.size() * photo.width(), photo.height(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] bytes = ((DataBufferByte) panel.getRaster().getDataBuffer()).getData();
    for (int row = 0; row < pictures.size() * photo.height(); row++) {
      copyRow(
          pictures.get(row % pictures.size()),
          row / pictures.size() * photo.width(),
          bytes,
          3 * row * photo.width(),
          photo.width());
    }
    return panel;
  }

  private static void copyRow(int[] rgb, int from, byte[] bgr, int to, int count) {
    for (int x = 0; x < count; x++) {
      bgr[to + 3 * x] = (byte) rgb[from + x];
      bgr[to + 3 * x + 1] = (byte) (rgb[from + x] >> 8);
      bgr[to + 3 * x + 2] = (byte) (rgb[from + x] >> 16);
    }
  }
}
