package io.github.tlisd.fit.planting;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.util.List;

/** A frame being painted on: red, green and blue in logarithms, where light adds. */
final class Canvas {
  static final float WHITE = 5.57f;

  /** The number of its burst. */
  final int occasion;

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

  Canvas(LabelledFrame labelled, int occasion, boolean grey) {
    this.occasion = occasion;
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

  /** How many of its pixels make one of the judge's. */
  float unit() {
    return (float) Math.sqrt((double) width * height / Grid.USUAL_PIXELS);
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

  /** The same through a camera's tone curve, in which nothing gets darker than its black level. */
  void shine(Plane amount, float warmth, float black) {
    Plane change = luma();
    for (int i = 0; i < change.values().length; i++) {
      double level = Math.exp(change.values()[i]);
      double lit = Math.max(0, level - black) * (Math.exp(amount.values()[i]) - 1);
      change.values()[i] = (float) Math.log(1 + lit / level);
    }
    light(change, warmth);
  }

  /** Adds grey levels, in a colour that is up to that share off white. */
  void glow(Plane levels, float tint, SeededRandom random) {
    for (Plane channel : channels) {
      float share = 1 + random.between(-tint, tint);
      float[] values = channel.values();
      for (int i = 0; i < values.length; i++) {
        if (levels.values()[i] > 0.2f) {
          values[i] = (float) Math.log(Math.exp(values[i]) + share * levels.values()[i]);
        }
      }
    }
  }

  /** How much of each pixel a shape covers. */
  Plane fill(Shape shape) {
    return fill(shape, width, height);
  }

  static Plane fill(Shape shape, int width, int height) {
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fill(shape);
    pen.dispose();
    return new Plane(
            image.getRaster().getSamples(0, 0, width, height, 0, (float[]) null), width, height)
        .multiplyInPlace(1f / 255);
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
