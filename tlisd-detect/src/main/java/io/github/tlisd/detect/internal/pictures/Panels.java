package io.github.tlisd.detect.internal.pictures;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.io.internal.results.ImageEncoder;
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
    BufferedImage panel = ImageEncoder.canvas(PICTURES * width, height);
    byte[] bytes = ((DataBufferByte) panel.getRaster().getDataBuffer()).getData();
    BufferedImage photo = Pixels.image(Contents.of(frame), frame.width(), frame.height());
    List<BufferedImage> pictures = List.of(photo, background, illumination);
    for (int k = 0; k < pictures.size(); k++) {
      putPicture(pictures.get(k), new Rectangle(k * width, 0, width, height), bytes);
    }
    if (!mask.isEmpty()) {
      putObjects(BitMask.of(mask.resized(width, height)), bytes);
    }
    return panel;
  }

  private static void putPicture(BufferedImage picture, Rectangle place, byte[] bytes) {
    int[] row = new int[picture.getWidth()];
    int[] columns = new int[place.width];
    Arrays.setAll(columns, x -> nearest(x, place.width, row.length));
    IntConsumer reader = Pixels.rowReader(picture, row);
    for (int y = 0; y < place.height; y++) {
      reader.accept(nearest(y, place.height, picture.getHeight()));
      putRow(row, columns, bytes, y * PICTURES * place.width + place.x);
    }
  }

  private static int nearest(int index, int count, int sourceCount) {
    return (int) ((index + 0.5) * sourceCount / count);
  }

  private static void putRow(int[] row, int[] columns, byte[] bytes, int first) {
    for (int x = 0; x < columns.length; x++) {
      put(row[columns[x]], bytes, first + x);
    }
  }

  private static void putObjects(BitMask shape, byte[] bytes) {
    int width = shape.width();
    boolean[] grown = shape.grow(1).bits();
    for (int i = 0; i < grown.length; i++) {
      if (grown[i]) {
        int pixel = i / width * PICTURES * width + i % width;
        if (!shape.bits()[i]) {
          put(OUTLINE, bytes, pixel);
        }
        System.arraycopy(bytes, 3 * pixel, bytes, 3 * (pixel + (PICTURES - 1) * width), 3);
      }
    }
  }

  private static void put(int rgb, byte[] bytes, int pixel) {
    bytes[3 * pixel] = (byte) (rgb >> 16);
    bytes[3 * pixel + 1] = (byte) (rgb >> 8);
    bytes[3 * pixel + 2] = (byte) rgb;
  }
}
