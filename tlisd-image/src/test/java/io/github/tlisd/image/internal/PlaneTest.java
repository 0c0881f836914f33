package io.github.tlisd.image.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PlaneTest {
  private static Plane random(long seed) {
    var random = new SplittableRandom(seed);
    var plane = new Plane(random.nextInt(1, 90), random.nextInt(1, 60));
    for (int i = 0; i < plane.values().length; i++) {
      plane.values()[i] = random.nextInt(-4, 5);
    }
    return plane;
  }

  private static float at(Plane plane, int pixel, int dx, int dy) {
    int x = Math.max(0, Math.min(plane.width() - 1, pixel % plane.width() + dx));
    int y = Math.max(0, Math.min(plane.height() - 1, pixel / plane.width() + dy));
    return plane.values()[y * plane.width() + x];
  }

  private static void assertMatches(Plane actual, IntToDoubleFunction expected, double tolerance) {
    assertThat(
            IntStream.range(0, actual.values().length)
                .mapToDouble(i -> Math.abs(actual.values()[i] - expected.applyAsDouble(i)))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(tolerance);
  }

  private static double slowBlur(Plane plane, int pixel, double sigma) {
    int radius = (int) Math.ceil(2.5 * sigma);
    double sum = 0;
    double weights = 0;
    for (int dy = -radius; dy <= radius; dy++) {
      for (int dx = -radius; dx <= radius; dx++) {
        double weight = Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma));
        sum += weight * at(plane, pixel, dx, dy);
        weights += weight;
      }
    }
    return sum / weights;
  }

  @Property(seed = "1", tries = 25)
  void filtersMatchTheirSlowTwins(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.3, max = 2.9) double sigma) {
    Plane plane = random(seed);
    assertMatches(plane.blur(sigma), i -> slowBlur(plane, i, sigma), 1e-5);
    assertMatches(
        plane.dilate(2),
        i ->
            IntStream.range(0, 25)
                .mapToDouble(k -> at(plane, i, k % 5 - 2, k / 5 - 2))
                .max()
                .orElseThrow(),
        0);
    assertMatches(
        plane.gradient(),
        i ->
            Math.hypot(
                    IntStream.of(-1, 0, 0, 1)
                        .mapToDouble(k -> at(plane, i, 1, k) - at(plane, i, -1, k))
                        .sum(),
                    IntStream.of(-1, 0, 0, 1)
                        .mapToDouble(k -> at(plane, i, k, 1) - at(plane, i, k, -1))
                        .sum())
                / 8,
        1e-5);
    Plane small = plane.shrunk(3);
    assertMatches(
        small,
        cell ->
            IntStream.range(0, plane.values().length)
                .filter(i -> i / plane.width() / 3 * small.width() + i % plane.width() / 3 == cell)
                .mapToDouble(i -> plane.values()[i])
                .average()
                .orElseThrow(),
        1e-5);
  }

  @Test
  void aWideBlurIsCloseToTheExactOne() {
    var plane = new Plane(90, 70);
    for (int i = 0; i < plane.values().length; i++) {
      plane.values()[i] = Math.hypot(i % 90 - 40, i / 90 - 30) < 15 ? 1 : 0;
    }
    assertMatches(plane.blur(6), i -> slowBlur(plane, i, 6), 0.025);
  }

  @Property(seed = "2")
  void quantilesMatchASort(@ForAll long seed, @ForAll @DoubleRange(min = 0, max = 1) double q) {
    Plane plane = random(seed);
    float[] sorted = plane.values().clone();
    Arrays.sort(sorted);
    assertThat(Quantiles.of(plane.values(), q))
        .isEqualTo(sorted[(int) Math.round(q * (sorted.length - 1))]);

    Quantiles.Source rows =
        (row, first, into, count) -> {
          for (int x = 0; x < count; x++) {
            into[x] =
                at(plane, 0, first + x, row) == 4
                    ? Float.POSITIVE_INFINITY
                    : at(plane, 0, first + x, row);
          }
        };
    float[] columns = Quantiles.overFrames(plane.height(), plane.width(), rows, q, 1);
    for (int x = 0; x < columns.length; x++) {
      int column = x;
      double[] known =
          IntStream.range(0, plane.height())
              .mapToDouble(row -> at(plane, 0, column, row))
              .filter(value -> value != 4)
              .sorted()
              .toArray();
      assertThat(Float.valueOf(columns[x]))
          .isEqualTo(
              Float.valueOf(
                  known.length == 0 ? Float.NaN : (float) known[(int) (q * (known.length - 1))]));
    }
  }
}
