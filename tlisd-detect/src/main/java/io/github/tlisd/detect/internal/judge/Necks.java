package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.BitMask;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Parts a shape where it narrows between two bodies: a watershed on the distance to its edge. */
final class Necks {
  /** A neck is narrower than this share of the thinner of its two bodies. */
  private static final double NARROW = 0.9;

  /** In pixels from the edge. What is thinner is a bump of the outline. */
  private static final float LEAST_DEPTH = 3;

  private static final float DIAGONAL = 1.4f;

  private final int width;
  private final float[] depths;

  /** For each pixel that has been reached, one nearer to its body's deepest; else -1. */
  private final int[] parents;

  private Necks(BitMask shape) {
    width = shape.width() + 2;
    depths = depths(shape);
    parents = new int[depths.length];
    Arrays.fill(parents, -1);
  }

  /** Its bodies, each at the size of the shape. */
  static List<BitMask> part(BitMask shape) {
    var necks = new Necks(shape);
    int[] deepestFirst = necks.deepestFirst();
    for (int pixel : deepestFirst) {
      necks.flood(pixel);
    }
    Map<Integer, BitMask> bodies = new TreeMap<>();
    Function<Integer, BitMask> blank = body -> new BitMask(shape.width(), shape.height());
    for (int i : deepestFirst) {
      boolean[] bits = bodies.computeIfAbsent(necks.body(i), blank).bits();
      bits[(i / necks.width - 1) * shape.width() + i % necks.width - 1] = true;
    }
    return List.copyOf(bodies.values());
  }

  private int[] deepestFirst() {
    // Positive floats sort as their bits do, so a depth and its pixel make one key.
    long[] keys = new long[depths.length];
    int count = 0;
    for (int i = 0; i < depths.length; i++) {
      if (depths[i] > 0) {
        keys[count++] = (long) -Float.floatToRawIntBits(depths[i]) << Integer.SIZE | i;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.stream(keys, 0, count).mapToInt(key -> (int) key).toArray();
  }

  /** Chamfer distances to the nearest pixel outside, within a border of such pixels. */
  static float[] depths(BitMask shape) {
    int width = shape.width() + 2;
    float[] depths = new float[width * (shape.height() + 2)];
    int[] inside =
        IntStream.range(0, shape.bits().length)
            .filter(i -> shape.bits()[i])
            .map(i -> (i / shape.width() + 1) * width + i % shape.width() + 1)
            .toArray();
    Arrays.stream(inside).forEach(i -> depths[i] = Float.MAX_VALUE);
    for (int back : new int[] {-1, 1}) {
      for (int k = 0; k < inside.length; k++) {
        int i = inside[back < 0 ? k : inside.length - 1 - k];
        int row = i + back * width;
        float straight = Math.min(depths[i + back], depths[row]) + 1;
        float slanting = Math.min(depths[row - 1], depths[row + 1]) + DIAGONAL;
        depths[i] = Math.min(depths[i], Math.min(straight, slanting));
      }
    }
    return depths;
  }

  /** Gives a pixel to its deepest neighbour's body, and joins those that meet there in no neck. */
  private void flood(int pixel) {
    int[] reached = new int[8];
    int count = 0;
    int deepest = pixel;
    for (int k = 0; k < 9; k++) {
      int i = pixel + (k / 3 - 1) * width + k % 3 - 1;
      if (parents[i] >= 0) {
        deepest = count == 0 || depths[i] > depths[deepest] ? i : deepest;
        reached[count++] = i;
      }
    }
    parents[pixel] = deepest;
    for (int k = 0; k < count; k++) {
      int own = body(pixel);
      int other = body(reached[k]);
      int thinner = depths[own] < depths[other] ? own : other;
      if (depths[thinner] < LEAST_DEPTH || depths[pixel] > NARROW * depths[thinner]) {
        parents[thinner] = own + other - thinner;
      }
    }
  }

  private int body(int pixel) {
    int at = pixel;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
