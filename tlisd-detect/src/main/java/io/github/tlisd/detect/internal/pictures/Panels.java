package io.github.tlisd.detect.internal.pictures;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** A detection as one picture of four. */
public final class Panels {
  static final int OUTLINE = 0xffe600;
  private static final int PICTURES = 4;

  private Panels() {}

  /**
   * Photo with outlines, background, illumination, and the objects on black, each that many times
   * smaller than the working size.
   */
  public static BufferedImage of(
      Frame frame, int step, Mask mask, BufferedImage background, BufferedImage illumination) {
    int width = Parallel.pieces(frame.width(), step);
    int height = Parallel.pieces(frame.height(), step);
    var panel = new BufferedImage(PICTURES * width, height, BufferedImage.TYPE_3BYTE_BGR);
    byte[] bgr = ((DataBufferByte) panel.getRaster().getDataBuffer()).getData();
    List<BufferedImage> pictures = List.of(frame.toImage(), background, illumination);
    for (int k = 0; k < pictures.size(); k++) {
      putPicture(pictures.get(k), new Rectangle(k * width, 0, width, height), bgr);
    }
    if (!mask.isEmpty()) {
      putObjects(BitMask.of(mask.resized(width, height)), bgr);
    }
    return panel;
  }

  private static void putPicture(BufferedImage picture, Rectangle place, byte[] bgr) {
    int[] row = new int[picture.getWidth()];
    int[] columns = new int[place.width];
    Arrays.setAll(columns, x -> nearest(x, place.width, row.length));
    IntConsumer reader = Pixels.rowReader(picture, row);
    for (int y = 0; y < place.height; y++) {
      reader.accept(nearest(y, place.height, picture.getHeight()));
      putRow(row, columns, bgr, y * PICTURES * place.width + place.x);
    }
  }

  private static int nearest(int index, int count, int sourceCount) {
    return (int) ((index + 0.5) * sourceCount / count);
  }

  private static void putRow(int[] row, int[] columns, byte[] bgr, int first) {
    for (int x = 0; x < columns.length; x++) {
      put(row[columns[x]], bgr, first + x);
    }
  }

  private static void putObjects(BitMask shape, byte[] bgr) {
    int width = shape.width();
    boolean[] grown = shape.grow(1).bits();
    for (int i = 0; i < grown.length; i++) {
      if (grown[i]) {
        int pixel = i / width * PICTURES * width + i % width;
        if (!shape.bits()[i]) {
          put(OUTLINE, bgr, pixel);
        }
        System.arraycopy(bgr, 3 * pixel, bgr, 3 * (pixel + (PICTURES - 1) * width), 3);
      }
    }
  }

  private static void put(int rgb, byte[] bgr, int pixel) {
    bgr[3 * pixel] = (byte) rgb;
    bgr[3 * pixel + 1] = (byte) (rgb >> 8);
    bgr[3 * pixel + 2] = (byte) (rgb >> 16);
  }
}
