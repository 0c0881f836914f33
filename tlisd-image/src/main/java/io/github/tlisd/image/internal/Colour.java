package io.github.tlisd.image.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Workbench;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Pixels in logarithms, where light adds. */
public final class Colour {
  /** Added before the logarithm, which would otherwise magnify the noise of dark pixels. */
  public static final float DARK_OFFSET = 8;

  public static final float BY_ROOT_2 = (float) Math.sqrt(1 / 2.0);
  public static final float BY_ROOT_6 = (float) Math.sqrt(1 / 6.0);

  private static final int FINE_SHIFT = 4;
  private static final int FINE = 256 >> FINE_SHIFT;
  private static final float[] LOGS = new float[256 * FINE];

  /** Looking a level up is quicker than converting it. */
  private static final float[] LEVELS = new float[256];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      LEVELS[i] = i;
    }
    for (int i = 0; i < LOGS.length; i++) {
      LOGS[i] = (float) Math.log((double) i / FINE + DARK_OFFSET);
    }
  }

  private Colour() {}

  public static Plane logLuma(Frame frame) {
    Plane luma = Plane.unset(frame.width(), frame.height());
    lookUpLuma(frame, y -> y, 0, FINE_SHIFT, LOGS, luma);
    return luma;
  }

  /** Intensity in plain levels, of that many rows: the row of the frame that each shows. */
  public static Plane luma(Frame frame, int rows, IntUnaryOperator source) {
    Plane luma = Plane.unset(frame.width(), rows);
    lookUpLuma(frame, source, 128, 8, LEVELS, luma);
    return luma;
  }

  /** By the fine luma, rounded and shifted. Apart from the lookup, that is vectorised. */
  private static void lookUpLuma(
      Frame frame, IntUnaryOperator source, int rounding, int shift, float[] table, Plane result) {
    int[] row = new int[frame.width()];
    for (int y = 0; y < result.height(); y++) {
      System.arraycopy(Contents.of(frame), source.applyAsInt(y) * row.length, row, 0, row.length);
      toLumaInPlace(row, rounding, shift);
      lookUp(row, table, result.values(), y * row.length);
    }
  }

  private static void toLumaInPlace(int[] rgb, int rounding, int shift) {
    for (int x = 0; x < rgb.length; x++) {
      rgb[x] = (Pixels.fineLuma(rgb[x]) + rounding) >> shift;
    }
  }

  private static void lookUp(int[] keys, float[] table, float[] values, int first) {
    for (int x = 0; x < keys.length; x++) {
      values[first + x] = table[keys[x]];
    }
  }

  /** Red, green and blue in plain levels. */
  public static List<Plane> channels(Frame frame) {
    int[] rgb = Contents.of(frame);
    List<Plane> channels =
        Stream.generate(() -> new Plane(frame.width(), frame.height())).limit(3).toList();
    for (int c = 0; c < 3; c++) {
      float[] values = channels.get(c).values();
      for (int i = 0; i < rgb.length; i++) {
        values[i] = LEVELS[(rgb[i] >> (16 - 8 * c)) & 255];
      }
    }
    return channels;
  }

  /** Red, green and blue of an area, in logarithms. */
  public static List<Plane> logChannels(Frame frame, Rectangle area) {
    int[] rgb = Contents.of(frame);
    List<Plane> channels =
        Stream.generate(() -> new Plane(area.width, area.height)).limit(3).toList();
    for (int c = 0; c < 3; c++) {
      float[] values = channels.get(c).values();
      for (int y = 0; y < area.height; y++) {
        int row = (area.y + y) * frame.width() + area.x;
        for (int x = 0; x < area.width; x++) {
          values[y * area.width + x] = LOGS[((rgb[row + x] >> (16 - 8 * c)) & 255) * FINE];
        }
      }
    }
    return channels;
  }

  /** Undoes {@link #channels}. */
  public static Frame frame(String name, List<Plane> channels) {
    float[] red = channels.get(0).values();
    float[] green = channels.get(1).values();
    float[] blue = channels.get(2).values();
    int[] rgb = new int[red.length];
    Arrays.setAll(rgb, i -> Pixels.pack(red[i], green[i], blue[i]));
    return Frame.of(name, channels.get(0).width(), channels.get(0).height(), rgb);
  }

  /** Red against green, and both against blue: an orthonormal basis across the grey axis. */
  public static List<Plane> logChroma(Frame frame) {
    int[] rgb = Contents.of(frame);
    float[] first = Workbench.floats(rgb.length);
    float[] second = Workbench.floats(rgb.length);
    for (int i = 0; i < rgb.length; i++) {
      float red = LOGS[Pixels.red(rgb[i]) * FINE];
      float green = LOGS[Pixels.green(rgb[i]) * FINE];
      first[i] = (red - green) * BY_ROOT_2;
      second[i] = (red + green - 2 * LOGS[Pixels.blue(rgb[i]) * FINE]) * BY_ROOT_6;
    }
    return List.of(
        new Plane(first, frame.width(), frame.height()),
        new Plane(second, frame.width(), frame.height()));
  }

  /**
   * Whether a frame is grey, as under infrared, apart from a coloured logo. Empty if it is too dark
   * or too bright to tell.
   */
  public static Optional<Boolean> isGrey(Frame frame) {
    int[] rgb = Contents.of(frame);
    int lit = 0;
    int coloured = 0;
    int stride = rgb.length / 4096 | 1;
    for (int i = rgb.length / 8; i < rgb.length - rgb.length / 8; i += stride) {
      int green = Pixels.green(rgb[i]);
      // Compression drains the colour from dark pixels.
      if (green >= 48 && green <= 235) {
        lit++;
        coloured +=
            Math.abs(Pixels.red(rgb[i]) - green) > 2 || Math.abs(Pixels.blue(rgb[i]) - green) > 2
                ? 1
                : 0;
      }
    }
    return 50L * lit * stride < rgb.length ? Optional.empty() : Optional.of(20 * coloured < lit);
  }
}
