package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.List;

/**
 * What grouping needs to know of a frame: a few kilobytes, so that a whole folder's fit in memory.
 *
 * @param distance the grey level of the upper part of the scene
 * @param level the mean log intensity
 * @param pattern the coarse detail of the scene, without the rows where banners sit
 */
public record Fingerprint(
    int photoWidth,
    int photoHeight,
    int pixels,
    Lighting lighting,
    float distance,
    float level,
    byte[] pattern)
    implements Serializable {
  /** Frames of two cameras seldom correlate by more than this. */
  public static final double LIKELY = 0.4;

  /** Twice the light, in logarithms. Lamps switched on or off change a room's pattern too. */
  public static final double LIGHT_SWITCH = 0.7;

  static final int COLUMNS = 48;
  static final int ROWS = 30;
  private static final int BANNER_ROWS = 3;

  /** Detail is clipped here, so that lamps and windows do not outvote the rest. */
  private static final float STRONG = 0.15f;

  public static Fingerprint of(Frame frame) {
    return of(frame, Colour.logLuma(frame));
  }

  /** Where its log intensity is at hand. */
  public static Fingerprint of(Frame frame, Plane luma) {
    var cells = new Plane(COLUMNS, ROWS);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
      cells.values()[i] = cellMean(luma, i % COLUMNS, i / COLUMNS + BANNER_ROWS);
    }
    float[] detail = cells.detail(2).values();
    byte[] pattern = new byte[detail.length];
    for (int i = 0; i < pattern.length; i++) {
      pattern[i] = (byte) Math.round(127 * Math.max(-1, Math.min(1, detail[i] / STRONG)));
    }
    return new Fingerprint(
        frame.photoWidth(),
        frame.photoHeight(),
        frame.width() * frame.height(),
        Lighting.of(frame),
        Lighting.distance(frame),
        cells.mean(),
        pattern);
  }

  /** Frames must agree in this to share a window. */
  List<Integer> shape() {
    return List.of(photoWidth, photoHeight, pixels);
  }

  /** Whether only one of the two shows a night, in which a flash leaves the distance dark. */
  public boolean differsByNightfall(Fingerprint other) {
    float darker = Math.min(distance, other.distance);
    return darker < Lighting.DARK_DISTANCE
        && Math.max(distance, other.distance) + Colour.DARK_OFFSET
            > LightingGroups.DAY_OVER_FLASH * (darker + Colour.DARK_OFFSET);
  }

  /** The correlation of the two patterns. */
  public double likeness(Fingerprint other) {
    return correlation(other.pattern);
  }

  /** For a frame of a clip, which cameras cut from the middle rows of their photos, or squeeze. */
  public double likenessToTaller(Fingerprint photo) {
    double share =
        Math.min(1, (double) photoHeight * photo.photoWidth / photoWidth / photo.photoHeight);
    byte[] middle = new byte[pattern.length];
    for (int row = 0; row < ROWS; row++) {
      int from = (int) (ROWS / 2.0 + (row + 0.5 - ROWS / 2.0) * share);
      System.arraycopy(photo.pattern, from * COLUMNS, middle, row * COLUMNS, COLUMNS);
    }
    return Math.max(likeness(photo), correlation(middle));
  }

  private double correlation(byte[] other) {
    int cross = 0;
    int own = 1;
    int others = 1;
    for (int i = 0; i < pattern.length; i++) {
      cross += pattern[i] * other[i];
      own += pattern[i] * pattern[i];
      others += other[i] * other[i];
    }
    return cross / Math.sqrt((double) own * others);
  }

  private static float cellMean(Plane luma, int column, int row) {
    int left = column * luma.width() / COLUMNS;
    int right = Math.max(left + 1, (column + 1) * luma.width() / COLUMNS);
    int top = row * luma.height() / (ROWS + 2 * BANNER_ROWS);
    int bottom = Math.max(top + 1, (row + 1) * luma.height() / (ROWS + 2 * BANNER_ROWS));
    float sum = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        sum += luma.values()[y * luma.width() + x];
      }
    }
    return sum / ((right - left) * (bottom - top));
  }
}
