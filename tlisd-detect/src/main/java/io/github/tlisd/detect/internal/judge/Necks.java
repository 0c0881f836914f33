package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.image.internal.BitMask;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    int[] deepestFirst =
        IntStream.range(0, necks.depths.length)
            .filter(i -> necks.depths[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -necks.depths[i]))
            .mapToInt(i -> i)
            .toArray();
    Arrays.stream(deepestFirst).forEach(necks::flood);
    Map<Integer, BitMask> bodies = new TreeMap<>();
    for (int i : deepestFirst) {
      bodies.computeIfAbsent(necks.body(i), body -> new BitMask(shape.width(), shape.height()))
              .bits()[(i / necks.width - 1) * shape.width() + i % necks.width - 1] =
          true;
    }
    return List.copyOf(bodies.values());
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
    int[] reached =
        IntStream.range(0, 9)
            .map(k -> pixel + (k / 3 - 1) * width + k % 3 - 1)
            .filter(i -> parents[i] >= 0)
            .toArray();
    parents[pixel] =
        Arrays.stream(reached).reduce((a, b) -> depths[b] > depths[a] ? b : a).orElse(pixel);
    for (int neighbour : reached) {
      int own = body(pixel);
      int other = body(neighbour);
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
