package io.github.tlisd.fit.examples;

import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Planes at a byte a value, so that thousands of frames fit in memory.
 *
 * @param steps to a unit
 */
public record PackedPlanes(int width, int height, float steps, byte[][] values)
    implements Serializable {
  /** Cues are logarithms, and stay within ±8. */
  public static PackedPlanes ofCues(List<Plane> planes) {
    return of(planes, 16);
  }

  /** For values from 0 to 1. */
  static PackedPlanes ofShares(List<Plane> planes) {
    return of(planes, 64);
  }

  private static PackedPlanes of(List<Plane> planes, float steps) {
    byte[][] values = new byte[planes.size()][planes.get(0).values().length];
    for (int k = 0; k < values.length; k++) {
      float[] plane = planes.get(k).values();
      for (int i = 0; i < plane.length; i++) {
        values[k][i] = (byte) Math.max(-127, Math.min(127, Math.round(plane[i] * steps)));
      }
    }
    return new PackedPlanes(planes.get(0).width(), planes.get(0).height(), steps, values);
  }

  /** Those of one size, one above the other. */
  public static PackedPlanes stacked(List<PackedPlanes> parts) {
    PackedPlanes first = parts.get(0);
    int length = first.width * first.height;
    byte[][] values = new byte[first.values.length][parts.size() * length];
    for (int n = 0; n < parts.size(); n++) {
      for (int k = 0; k < values.length; k++) {
        System.arraycopy(parts.get(n).values[k], 0, values[k], n * length, length);
      }
    }
    return new PackedPlanes(first.width, parts.size() * first.height, first.steps, values);
  }

  public List<Plane> unpack() {
    return IntStream.range(0, values.length)
        .mapToObj(k -> new Plane(unpackInto(k, 1, 0, new float[width * height]), width, height))
        .toList();
  }

  /** The same as {@link #unpackInto}, from right to left. */
  public float[] unpackMirroredInto(int k, float factor, float offset, float[] plane) {
    byte[] packed = values[k];
    float step = factor / steps;
    for (int row = 0; row < plane.length; row += width) {
      for (int i = row, from = row + width - 1; i < row + width; i++, from--) {
        plane[i] = packed[from] * step + offset;
      }
    }
    return plane;
  }

  /** Plane k, times the factor and plus the offset. */
  public float[] unpackInto(int k, float factor, float offset, float[] plane) {
    byte[] packed = values[k];
    float step = factor / steps;
    for (int i = 0; i < plane.length; i++) {
      plane[i] = packed[i] * step + offset;
    }
    return plane;
  }
}
