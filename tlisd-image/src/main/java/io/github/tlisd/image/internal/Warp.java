package io.github.tlisd.image.internal;

import io.github.tlisd.core.internal.Pixels;

/** A turn and a shift, which says where in the source each pixel of the result lies. */
public record Warp(float cos, float sin, float right, float down) {
  public float sourceX(int x, int y) {
    return cos * x - sin * y + right;
  }

  public float sourceY(int x, int y) {
    return sin * x + cos * y + down;
  }

  /** By the nearest pixel, so that no new value appears; 0 beyond the source. */
  public Plane nearest(Plane plane) {
    Plane result = plane.blank();
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        int column = Math.round(sourceX(x, y));
        int row = Math.round(sourceY(x, y));
        if (column >= 0 && column < plane.width() && row >= 0 && row < plane.height()) {
          result.values()[y * plane.width() + x] = plane.values()[row * plane.width() + column];
        }
      }
    }
    return result;
  }

  /** The same for packed pixels, whose border is repeated. */
  public int[] nearest(int[] rgb, int width) {
    int height = rgb.length / width;
    int[] result = new int[rgb.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        result[y * width + x] =
            rgb[
                clamp(Math.round(sourceY(x, y)), height) * width
                    + clamp(Math.round(sourceX(x, y)), width)];
      }
    }
    return result;
  }

  /** By Catmull-Rom splines, which keep the fine texture that bilinear weights would blur. */
  public int[] bicubic(int[] rgb, int width) {
    int[] result = new int[rgb.length];
    float[] across = new float[4];
    float[] along = new float[4];
    for (int y = 0; y < rgb.length / width; y++) {
      for (int x = 0; x < width; x++) {
        int left = splineInto(sourceX(x, y), across);
        int top = splineInto(sourceY(x, y), along);
        result[y * width + x] = blend(rgb, width, left, top, across, along);
      }
    }
    return result;
  }

  private static int blend(int[] rgb, int width, int left, int top, float[] across, float[] along) {
    int height = rgb.length / width;
    float red = 0;
    float green = 0;
    float blue = 0;
    for (int i = 0; i < 4; i++) {
      int row = clamp(top + i, height) * width;
      for (int k = 0; k < 4; k++) {
        int pixel = rgb[row + clamp(left + k, width)];
        float weight = along[i] * across[k];
        red += weight * Pixels.red(pixel);
        green += weight * Pixels.green(pixel);
        blue += weight * Pixels.blue(pixel);
      }
    }
    return Pixels.pack(red, green, blue);
  }

  /** Fills in four weights, and returns the pixel that the first belongs to. */
  private static int splineInto(float place, float[] weights) {
    int whole = (int) Math.floor(place);
    float t = place - whole;
    weights[0] = t * (-0.5f + t * (1 - 0.5f * t));
    weights[1] = 1 + t * t * (-2.5f + 1.5f * t);
    weights[2] = t * (0.5f + t * (2 - 1.5f * t));
    weights[3] = t * t * (-0.5f + 0.5f * t);
    return whole - 1;
  }

  private static int clamp(int index, int size) {
    return Math.max(0, Math.min(size - 1, index));
  }
}
