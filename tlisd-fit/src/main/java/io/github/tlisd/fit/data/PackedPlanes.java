package io.github.tlisd.fit.data;

import io.github.tlisd.image.internal.Plane;
import java.util.ArrayList;
import java.util.List;

/** Planes of cues at a byte a value, so that thousands of frames fit in memory. */
public record PackedPlanes(int width, int height, byte[][] values) {
  /** Steps to a unit. Cues are logarithms, and stay within ±8. */
  private static final float STEPS = 16;

  public static PackedPlanes of(List<Plane> planes) {
    byte[][] values = new byte[planes.size()][planes.get(0).values().length];
    for (int k = 0; k < values.length; k++) {
      float[] plane = planes.get(k).values();
      for (int i = 0; i < plane.length; i++) {
        values[k][i] = (byte) Math.max(-127, Math.min(127, Math.round(plane[i] * STEPS)));
      }
    }
    return new PackedPlanes(planes.get(0).width(), planes.get(0).height(), values);
  }

  public List<Plane> unpack() {
    List<Plane> planes = new ArrayList<>();
    for (byte[] packed : values) {
      float[] plane = new float[packed.length];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = packed[i] * (1 / STEPS);
      }
      planes.add(new Plane(plane, width, height));
    }
    return planes;
  }
}
