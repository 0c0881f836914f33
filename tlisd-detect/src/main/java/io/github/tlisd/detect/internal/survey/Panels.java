package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.Detection;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.image.internal.BitMask;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import java.util.function.IntConsumer;

/** A detection as one picture of four. */
public final class Panels {
  private static final int OUTLINE = 0xffe600;
  private static final int PICTURES = 4;

  private Panels() {}

  /**
   * Photo with outlines, background, illumination, and the objects on black; every step-th pixel.
   */
  public static BufferedImage of(Detection detection, int step) {
    Frame frame = detection.frame();
    int width = Parallel.pieces(frame.width(), step);
    int height = Parallel.pieces(frame.height(), step);
    Mask mask =
        detection instanceof FrameDetection finding
            ? finding.workingMask()
            : detection.mask().resized(frame.width(), frame.height());
    var shape = new BitMask(width, height);
    for (int y = 0; y < height && !mask.isEmpty(); y++) {
      for (int x = 0; x < width; x++) {
        shape.bits()[y * width + x] = mask.get(x * step, y * step);
      }
    }
    BitMask grown = shape.grow(1);
    var panel = new BufferedImage(PICTURES * width, height, BufferedImage.TYPE_3BYTE_BGR);
    byte[] bytes = ((DataBufferByte) panel.getRaster().getDataBuffer()).getData();
    List<BufferedImage> pictures =
        List.of(frame.toImage(), detection.background(), detection.illumination());
    int[] row = new int[frame.width()];
    for (int k = 0; k < pictures.size(); k++) {
      IntConsumer reader = Pixels.rowReader(pictures.get(k), row);
      for (int y = 0; y < height; y++) {
        reader.accept(y * step);
        putRow(row, step, bytes, (y * PICTURES + k) * width);
        if (k == 0) {
          putObjects(row, step, shape, grown, y, bytes);
        }
      }
    }
    return panel;
  }

  private static void putRow(int[] row, int step, byte[] bgr, int first) {
    for (int x = 0; x * step < row.length; x++) {
      put(row[x * step], bgr, first + x);
    }
  }

  private static void putObjects(
      int[] photo, int step, BitMask shape, BitMask grown, int y, byte[] bgr) {
    int width = shape.width();
    for (int x = 0; x < width; x++) {
      if (grown.bits()[y * width + x]) {
        int colour = shape.bits()[y * width + x] ? photo[x * step] : OUTLINE;
        put(colour, bgr, y * PICTURES * width + x);
        put(colour, bgr, ((y + 1) * PICTURES - 1) * width + x);
      }
    }
  }

  private static void put(int rgb, byte[] bgr, int pixel) {
    bgr[3 * pixel] = (byte) rgb;
    bgr[3 * pixel + 1] = (byte) (rgb >> 8);
    bgr[3 * pixel + 2] = (byte) (rgb >> 16);
  }
}
