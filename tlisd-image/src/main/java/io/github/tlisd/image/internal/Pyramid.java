package io.github.tlisd.image.internal;

/**
 * Steps between a plane and one of half its size. Each is the other's transpose, up to a factor 4.
 */
public final class Pyramid {
  private Pyramid() {}

  /** Weights of 1, 3, 3 and 1 in each direction. */
  public static Plane reduce(Plane plane) {
    int width = plane.width();
    Plane result = Plane.unset((width + 1) / 2, (plane.height() + 1) / 2);
    float[] in = plane.values();
    float[] row = new float[2 * result.width() + 2];
    for (int y = 0; y < result.height(); y++) {
      int first = Math.max(2 * y - 1, 0) * width;
      int second = 2 * y * width;
      int third = Math.min(2 * y + 1, plane.height() - 1) * width;
      int fourth = Math.min(2 * y + 2, plane.height() - 1) * width;
      float last = 2 * y + 1 < plane.height() ? 1 : 0;
      for (int x = 0; x < width; x++) {
        row[x + 1] =
            in[first + x] + 3 * in[second + x] + last * (3 * in[third + x] + in[fourth + x]);
      }
      row[0] = row[1];
      row[row.length - 1] = row[row.length - 2];
      for (int x = 0; x < result.width(); x++) {
        result.values()[y * result.width() + x] =
            (row[2 * x] + 3 * (row[2 * x + 1] + row[2 * x + 2]) + row[2 * x + 3]) / 64;
      }
    }
    return result;
  }

  /** Bilinear, to the size that the plane was reduced from. */
  public static Plane expand(Plane plane, int width, int height) {
    Plane result = Plane.unset(width, height);
    float[] in = plane.values();
    float[] out = result.values();
    int half = plane.width();
    float[] row = new float[half + 2];
    for (int y = 0; y < height; y++) {
      int near = y / 2 * half;
      int far = Math.max(0, Math.min(plane.height() - 1, y / 2 + 2 * (y % 2) - 1)) * half;
      for (int x = 0; x < half; x++) {
        row[x + 1] = (3 * in[near + x] + in[far + x]) / 16;
      }
      row[0] = row[1];
      row[half + 1] = row[half];
      for (int x = 0; x < width / 2; x++) {
        out[y * width + 2 * x] = 3 * row[x + 1] + row[x];
        out[y * width + 2 * x + 1] = 3 * row[x + 1] + row[x + 2];
      }
      if (width % 2 == 1) {
        out[y * width + width - 1] = 3 * row[half] + row[half - 1];
      }
    }
    return result;
  }
}
