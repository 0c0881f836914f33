package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Brings the pictures of a frame's small copy to the frame's own size. */
final class Enlarging {
  /**
   * In grey levels: where frame and background differ by this, the frame's detail is not the
   * scene's.
   */
  private static final float PLAIN_CHANGE = 24;

  private Enlarging() {}

  static BufferedImage picture(BufferedImage small, Frame frame) {
    return image(
        channels(small).stream()
            .map(plane -> Resizing.to(plane, frame.width(), frame.height()))
            .toList());
  }

  /** With the frame's own fine detail, wherever it shows its background. */
  static BufferedImage background(BufferedImage small, Frame frame, Mask objects) {
    List<Plane> own = channels(frame.toImage());
    List<Plane> background = channels(small);
    List<Plane> coarse =
        own.stream().map(plane -> Resizing.to(plane, small.getWidth(), small.getHeight())).toList();
    Plane kept =
        coarse
            .get(1)
            .minus(background.get(1))
            .absInPlace()
            .dilate(1)
            .multiplyInPlace(-1 / PLAIN_CHANGE)
            .addInPlace(1)
            .maxInPlace(0)
            .multiplyInPlace(BitMask.of(objects).grow(1).not().toPlane());
    UnaryOperator<Plane> large = plane -> Resizing.to(plane, frame.width(), frame.height());
    Plane share = large.apply(kept);
    return image(
        IntStream.range(0, 3)
            .mapToObj(
                c ->
                    own.get(c)
                        .minus(large.apply(coarse.get(c)))
                        .multiplyInPlace(share)
                        .addInPlace(1, large.apply(background.get(c))))
            .toList());
  }

  private static List<Plane> channels(BufferedImage image) {
    int[] rgb = Pixels.shrink(image, image.getWidth(), image.getHeight());
    List<Plane> channels =
        Stream.generate(() -> new Plane(image.getWidth(), image.getHeight())).limit(3).toList();
    for (int c = 0; c < 3; c++) {
      float[] values = channels.get(c).values();
      for (int i = 0; i < rgb.length; i++) {
        values[i] = (rgb[i] >> (16 - 8 * c)) & 255;
      }
    }
    return channels;
  }

  private static BufferedImage image(List<Plane> channels) {
    float[] red = channels.get(0).values();
    float[] green = channels.get(1).values();
    float[] blue = channels.get(2).values();
    int[] rgb = new int[red.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = Pixels.pack(red[i], green[i], blue[i]);
    }
    return Pixels.image(rgb, channels.get(0).width(), channels.get(0).height());
  }
}
