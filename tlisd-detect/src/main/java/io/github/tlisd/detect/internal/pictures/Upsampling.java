package io.github.tlisd.detect.internal.pictures;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Brings the pictures of a frame's small copy to the frame's own size. */
public final class Upsampling {
  /**
   * In grey levels: where frame and background differ by this, the frame's detail is not the
   * scene's.
   */
  private static final float PLAIN_CHANGE = 24;

  private Upsampling() {}

  public static BufferedImage picture(BufferedImage small, Frame frame) {
    return image(
        Colour.channels(Frame.of("", small)).stream()
            .map(plane -> Resizing.to(plane, frame.width(), frame.height()))
            .toList());
  }

  /** With the frame's own fine detail, wherever it shows its background. */
  public static BufferedImage background(BufferedImage small, Frame frame, Mask objects) {
    List<Plane> own = Colour.channels(frame);
    List<Plane> background = Colour.channels(Frame.of("", small));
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

  private static BufferedImage image(List<Plane> channels) {
    return Colour.frame("", channels).toImage();
  }
}
