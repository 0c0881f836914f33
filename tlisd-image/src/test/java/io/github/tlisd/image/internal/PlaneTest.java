package io.github.tlisd.image.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.internal.Pixels;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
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

  @Property(tries = 20, seed = "1")
  void sumsOfPlanesMatchPlainLoops(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int count) {
    var random = new SplittableRandom(seed);
    float[] factors = new float[count];
    List<Plane> planes = Stream.generate(() -> new Plane(count + 2, 3)).limit(count).toList();
    for (int k = 0; k < count; k++) {
      factors[k] = (float) random.nextGaussian();
      float[] values = planes.get(k).values();
      IntStream.range(0, values.length).forEach(i -> values[i] = (float) random.nextGaussian());
    }
    float[] first = planes.get(0).values();

    Plane sum = planes.get(0).blank().addInPlace(factors, planes);

    double dot = 0;
    for (int i = 0; i < first.length; i++) {
      double own = 0;
      for (int k = 0; k < count; k++) {
        own += factors[k] * planes.get(k).values()[i];
      }
      assertThat(sum.values()[i]).isCloseTo((float) own, within(1e-4f));
      dot += own * first[i];
    }
    assertThat(sum.dot(planes.get(0))).isCloseTo((float) dot, within(1e-3f));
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
    assertMatches(
        plane.slope(1, 0),
        i ->
            i % plane.width() == 0 || (i + 1) % plane.width() == 0
                ? 0
                : (at(plane, i, 1, 0) - at(plane, i, -1, 0)) / 2,
        0);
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

  @Property(seed = "3", tries = 30)
  void resizingAveragesAreasAndInterpolates(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int factor) {
    Plane plane = random(seed);
    int width = Math.max(1, plane.width() * factor / 5);
    int height = Math.max(1, plane.height() * factor / 5);
    // On a grid that both sizes divide, every target pixel is a whole block.
    assertMatches(
        Resizing.to(plane, width, height),
        i ->
            IntStream.range(0, plane.values().length)
                .mapToDouble(
                    k ->
                        at(
                            plane,
                            0,
                            (i % width * plane.width() + k % plane.width()) / width,
                            (i / width * plane.height() + k / plane.width()) / height))
                .average()
                .orElseThrow(),
        1e-4);
    int wide = plane.width() * factor;
    assertMatches(
        Resizing.to(plane, wide, plane.height() * factor),
        i -> plane.at((i % wide + 0.5f) / factor - 0.5f, (i / wide + 0.5f) / factor - 0.5f),
        1e-3);
  }

  @Property(seed = "4", tries = 40)
  void aPyramidsStepsAreBilinearAndEachOthersTranspose(@ForAll long seed) {
    Plane fine = random(seed);
    int width = fine.width();
    Plane coarse = Resizing.to(random(seed + 1), (width + 1) / 2, (fine.height() + 1) / 2);
    Plane expanded = Pyramid.expand(coarse, width, fine.height());
    assertMatches(expanded, i -> coarse.at((i % width - 0.5f) / 2, (i / width - 0.5f) / 2), 1e-5);
    assertThat(4 * Pyramid.reduce(fine).times(coarse).mean() * coarse.values().length)
        .isCloseTo(expanded.times(fine).mean() * fine.values().length, within(0.01f));
  }

  @Property(seed = "5", tries = 20)
  void compressingIsALogarithm(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 9) double unit) {
    Plane plane = random(seed).blur(1);
    assertMatches(
        plane.copy().compressInPlace((float) unit),
        i -> Math.signum(plane.values()[i]) * Math.log1p(Math.abs(plane.values()[i]) / unit),
        2e-3);
  }

  @Test
  void aWarpMovesASmoothPictureAsItsFormulaDoes() {
    DoubleBinaryOperator picture = (x, y) -> 128 + 100 * Math.sin(x / 3) * Math.cos(y / 4);
    int[] rgb =
        IntStream.range(0, 40 * 30)
            .map(i -> Pixels.pack(0, picture.applyAsDouble(i % 40, i / 40), 0))
            .toArray();
    var warp = new Warp((float) Math.cos(0.05), (float) Math.sin(0.05), 1.3f, -0.6f);
    int[] moved = warp.bicubic(rgb, 40);
    for (int y = 4; y < 25; y++) {
      for (int x = 4; x < 35; x++) {
        assertThat((double) Pixels.green(moved[y * 40 + x]))
            .isCloseTo(picture.applyAsDouble(warp.sourceX(x, y), warp.sourceY(x, y)), within(1.5));
      }
    }
  }

  @Property(seed = "6", tries = 40)
  void aWarpByNearestPixelsTakesThoseThatItsFormulaNames(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -0.2, max = 0.2) double angle,
      @ForAll @DoubleRange(min = -9, max = 9) double shift) {
    Plane plane = random(seed);
    int width = plane.width();
    int height = plane.height();
    var warp = new Warp((float) Math.cos(angle), (float) Math.sin(angle), (float) shift, -1.3f);

    float[] values = warp.nearest(plane).values();
    int[] sources = warp.nearest(IntStream.range(0, width * height).toArray(), width);

    for (int i = 0; i < values.length; i++) {
      int x = (int) Math.floor(warp.sourceX(i % width, i / width) + 0.5f);
      int y = (int) Math.floor(warp.sourceY(i % width, i / width) + 0.5f);
      int source =
          Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x));
      assertThat(sources[i]).isEqualTo(source);
      assertThat(values[i])
          .isEqualTo(new Rectangle(width, height).contains(x, y) ? plane.values()[source] : 0);
    }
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
    float[] columns = Quantiles.overFrames(plane.height(), plane.width(), rows, q);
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
