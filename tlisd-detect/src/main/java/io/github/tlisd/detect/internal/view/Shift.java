package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.image.BufferedImage;

/** How far, in working pixels, the scene lies to the right of and below its usual place. */
public record Shift(float x, float y) {
  public static final Shift NONE = new Shift(0, 0);

  /** The frame with the scene put back in its usual place. */
  public Frame undo(Frame frame) {
    if (equals(NONE)) {
      return frame;
    }
    int[] from = frame.rgb();
    int[] to = new int[from.length];
    int width = frame.width();
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    for (int i = 0; i < to.length; i++) {
      float red = 0;
      float green = 0;
      float blue = 0;
      for (int corner = 0; corner < 4; corner++) {
        int pixel =
            from[
                index(
                    i % width + left + corner % 2,
                    i / width + top + corner / 2,
                    width,
                    frame.height())];
        float weight =
            (1 - Math.abs(x - left - corner % 2)) * (1 - Math.abs(y - top - (corner >> 1)));
        red += weight * Pixels.red(pixel);
        green += weight * Pixels.green(pixel);
        blue += weight * Pixels.blue(pixel);
      }
      to[i] = Pixels.pack(red, green, blue);
    }
    return Frame.of(frame.name(), width, frame.height(), to);
  }

  /** The pixels that show, once the shift is undone, an overlay or nothing at all. */
  public BitMask unseen(BitMask overlays) {
    int width = overlays.width();
    var unseen = new BitMask(width, overlays.height());
    for (int i = 0; i < unseen.bits().length; i++) {
      for (int corner = 0; corner < 2; corner++) {
        int column = i % width + (int) (corner == 0 ? Math.floor(x) : Math.ceil(x));
        int row = i / width + (int) (corner == 0 ? Math.floor(y) : Math.ceil(y));
        unseen.bits()[i] |=
            column < 0
                || column >= width
                || row < 0
                || row >= unseen.height()
                || overlays.bits()[row * width + column];
      }
    }
    return unseen;
  }

  /** A result for the realigned frame, moved to where the photo has it. */
  public Plane redo(Plane plane) {
    if (equals(NONE)) {
      return plane;
    }
    Plane moved = plane.blank();
    int width = plane.width();
    for (int i = 0; i < moved.values().length; i++) {
      moved.values()[i] =
          plane
              .values()[
              index(i % width - Math.round(x), i / width - Math.round(y), width, plane.height())];
    }
    return moved;
  }

  public BufferedImage redo(BufferedImage image) {
    return equals(NONE) ? image : new Shift(-x, -y).undo(Frame.of("", image)).toImage();
  }

  private static int index(int column, int row, int width, int height) {
    return Math.max(0, Math.min(height - 1, row)) * width
        + Math.max(0, Math.min(width - 1, column));
  }
}
