package io.github.tlisd.fit.planting;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.List;

/** A frame being painted on: red, green and blue in logarithms, where light adds. */
final class Canvas {
  final int width;
  final int height;
  final List<Plane> channels;
  final Plane object;
  final Plane unknown;

  /**
   * How far each channel lay above the intensity, over the whole frame, at {@link #measureHues}.
   */
  final float[] hues = new float[3];

  private final LabelledFrame labelled;

  Canvas(LabelledFrame labelled, boolean grey) {
    this.labelled = labelled;
    width = labelled.frame().width();
    height = labelled.frame().height();
    object = labelled.object().copy();
    unknown = labelled.unknown().copy();
    channels = List.of(object.blank(), object.blank(), object.blank());
    float[] logs = new float[256];
    for (int level = 0; level < logs.length; level++) {
      logs[level] = (float) Math.log(level + Colour.DARK_OFFSET);
    }
    int[] rgb = labelled.frame().rgb();
    for (int c = 0; c < 3; c++) {
      float[] values = channels.get(c).values();
      for (int i = 0; i < rgb.length; i++) {
        values[i] = logs[grey ? Pixels.luma(rgb[i]) : (rgb[i] >> (16 - 8 * c)) & 255];
      }
    }
  }

  /** 1 where no real object is or may be, so that the scene can be redrawn there. */
  Plane scene() {
    return labelled.unplaced() || !labelled.boxes().isEmpty()
        ? object.blank()
        : object.copy().maxInPlace(unknown).multiplyInPlace(-1).addInPlace(1);
  }

  /** About the log intensity. */
  Plane luma() {
    return luma(new Rectangle(width, height));
  }

  Plane luma(Rectangle area) {
    return channels
        .get(0)
        .crop(area)
        .multiplyInPlace(0.3f)
        .addInPlace(0.59f, channels.get(1).crop(area))
        .addInPlace(0.11f, channels.get(2).crop(area));
  }

  void measureHues() {
    float level = luma().mean();
    for (int c = 0; c < hues.length; c++) {
      hues[c] = channels.get(c).mean() - level;
    }
  }

  /** Adds light in logarithms; what brightens also warms by that share, as the sun does. */
  void light(Plane amount, float warmth) {
    for (int c = 0; c < 3; c++) {
      channels.get(c).addInPlace(1 + warmth * (1 - c), amount);
    }
  }

  LabelledFrame finish() {
    int steps = 512;
    float[] levels = new float[6 * steps];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = (float) Math.exp((k + 0.5) / steps) - Colour.DARK_OFFSET;
    }
    int[] rgb = new int[width * height];
    for (Plane channel : channels) {
      for (int i = 0; i < rgb.length; i++) {
        float level =
            levels[Math.max(0, Math.min(levels.length - 1, (int) (channel.values()[i] * steps)))];
        rgb[i] = rgb[i] << 8 | Math.max(0, Math.min(255, (int) (level + 0.5f)));
      }
    }
    var clipped = new BitMask(width, height);
    for (int i = 0; i < rgb.length; i++) {
      clipped.bits()[i] = Pixels.luma(rgb[i]) < 6 || Pixels.luma(rgb[i]) > 252;
    }
    // An object in a wide black or white area cannot be seen.
    Plane lost = clipped.erode(5).grow(5).toPlane().multiplyInPlace(object);
    unknown.maxInPlace(lost);
    object.addInPlace(-1, lost);
    return new LabelledFrame(
        Frame.of(labelled.frame().name(), width, height, rgb),
        object,
        unknown,
        labelled.boxes(),
        labelled.unplaced());
  }
}
