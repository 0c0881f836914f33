package io.github.tlisd.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriorMapBuilderTest {
  private static final int WIDTH = 64;
  private static final int HEIGHT = 48;

  /** Five surfaces under light whose colour moves across the given invariant direction. */
  private static Frame surfaces(double invariantDegrees, long seed) {
    var random = new Random(seed);
    double angle = Math.toRadians(invariantDegrees);
    int[] rgb = new int[WIDTH * HEIGHT];
    for (int i = 0; i < rgb.length; i++) {
      double surface = 0.17 * (i % 5 - 2);
      double light = 0.9 * (random.nextDouble() - 0.5);
      double first = (surface * Math.cos(angle) - light * Math.sin(angle)) / Math.sqrt(2);
      double second = (surface * Math.sin(angle) + light * Math.cos(angle)) / Math.sqrt(6);
      rgb[i] =
          Pixels.pack(
              130 * Math.exp(first + second) - 1,
              130 * Math.exp(second - first) - 1,
              130 * Math.exp(-2 * second) - 1);
    }
    return Frame.of("f" + seed, WIDTH, HEIGHT, rgb);
  }

  private static Frame painted(java.util.function.IntUnaryOperator colour) {
    return Frame.of(
        "painted", WIDTH, HEIGHT, IntStream.range(0, WIDTH * HEIGHT).map(colour).toArray());
  }

  /** A textured scene at some exposure, with a blue shadow over its left third if asked. */
  private static Frame lit(long seed, double exposure, boolean shadow) {
    var texture = new Random(0);
    var noise = new Random(seed);
    return painted(
        i -> {
          double level = (110 + 60 * texture.nextDouble()) * exposure + noise.nextGaussian();
          boolean dark = shadow && i % WIDTH < WIDTH / 3;
          // A penumbra, as real shadows have.
          double depth = dark ? Math.min(1, (WIDTH / 3.0 - i % WIDTH) / 10) : 0;
          return Pixels.pack(
              level * Math.pow(0.5, depth),
              level * Math.pow(0.54, depth) * 0.9,
              level * Math.pow(0.6, depth) * 0.7);
        });
  }

  private static List<Frame> sequence() {
    return IntStream.range(0, 12).mapToObj(j -> lit(j + 1, 0.8 + 0.04 * j, j == 5)).toList();
  }

  @Test
  void findsPlantedDirectionsAndClustersThemAcrossZero() {
    List<Frame> frames =
        IntStream.range(0, 21)
            .mapToObj(j -> surfaces(j == 20 ? 120 : j < 12 ? 177 + 6 * (j % 2) : 60, j))
            .toList();
    PriorMaps maps = PriorMapBuilder.paper().clusters(3).build(frames);
    assertThat(maps.angles().get(0)).isCloseTo(177, within(1.5));
    assertThat(maps.angles().get(1)).isCloseTo(3, within(1.5));
    assertThat(maps.clusters())
        .extracting(PriorMaps.Direction::dominant)
        .containsExactly(true, true, false);
    assertThat(Math.abs(maps.clusters().get(0).degrees() - 90)).isCloseTo(90, within(1.5));
    assertThat(maps.clusters().get(1).degrees()).isCloseTo(60, within(1.5));
    assertThat(maps.tensor().n3()).isEqualTo(3);
    float[] invariant = maps.tensor().column(15, 2);
    assertThat(invariant[5])
        .as("one surface under other light")
        .isCloseTo(invariant[0], within(0.02f));
    assertThat(PriorMapBuilder.paper().build(frames).clusters())
        .isEqualTo(PriorMapBuilder.paper().build(frames).clusters());
  }

  @Test
  void copesWithFewBlackSaturatedAndGreyFrames() {
    Frame grey = painted(i -> 0x010101 * (i % 256));
    for (PriorMapBuilder builder : List.of(PriorMapBuilder.paper(), PriorMapBuilder.calibrated())) {
      assertThat(
              builder
                  .build(
                      List.of(
                          painted(i -> 0),
                          painted(i -> 0xffffff),
                          painted(i -> 0xff0000),
                          surfaces(40, 1),
                          grey))
                  .tensor()
                  .norm())
          .isFinite()
          .isPositive();
      assertThat(builder.build(List.of(painted(i -> 0))).tensor().norm()).isZero();
    }
    assertThat(PriorMapBuilder.paper().build(List.of(grey, surfaces(40, 1))).angles().get(0))
        .isNaN();
    assertThat(PriorMapBuilder.paper().build(List.of(grey, grey)).sliceNames())
        .containsExactly("intensity");
    assertThat(PriorMapBuilder.calibrated().build(List.of(grey, grey)).sliceNames())
        .containsExactly("intensity", "reflectance", "coarse reflectance");
  }

  @Test
  void aShadowShowsInIntensityAloneAndExposureNowhere() {
    PriorMaps maps = PriorMapBuilder.calibrated().build(sequence());
    int shaded = 20 * WIDTH + 8;
    assertThat(maps.tensor().get(shaded, 5, 0) * maps.scale(0))
        .isCloseTo(Math.log(0.57), within(0.08));
    for (int p = 1; p < 4; p++) {
      assertThat(maps.tensor().get(shaded, 5, p) * maps.scale(p)).isCloseTo(0, within(0.04));
    }
    assertThat(maps.tensor().get(shaded, 11, 0) * maps.scale(0)).isCloseTo(0, within(0.04));
  }

  @Test
  void partsComeBackAsOrdinaryPixels() {
    PriorMaps maps = PriorMapBuilder.calibrated().build(sequence());
    Decomposition parts =
        TensorDecomposer.tlisd()
            .illumination(new L1())
            .relativeLambda2(0.6)
            .relativeLambda1(0.5)
            .relativeMu(0.1)
            .rho(1.03)
            .tolerance(1e-7)
            .decompose(maps.tensor());
    int expected = lit(6, 1, false).rgb()[20 * WIDTH + 8];
    int background = maps.background(parts, 5).getRGB(8, 20);
    assertThat(Pixels.red(background)).isCloseTo(Pixels.red(expected), within(8));
    assertThat(Pixels.blue(background)).isCloseTo(Pixels.blue(expected), within(8));
    assertThat(Pixels.luma(maps.illumination(parts, 5).getRGB(8, 20))).isBetween(60, 85);
    assertThat(Pixels.luma(maps.illumination(parts, 5).getRGB(50, 20))).isCloseTo(128, within(4));
  }

  @Test
  void takesOwnMapsALimitAndARegionToIgnore() {
    PriorMaps maps =
        PriorMapBuilder.calibrated()
            .limit(1)
            .add(frame -> Colour.logLuma(frame).multiplyInPlace(5).values())
            .ignoring(Mask.empty(2, 2).withRectangle(0, 0, 2, 1))
            .build(sequence());
    assertThat(maps.sliceNames()).containsExactly("intensity", "reflectance", "own 1");
    assertThat(maps.tensor().get(8, 5, 0)).isCloseTo(0, within(0.0));
    assertThat(maps.tensor().get(40 * WIDTH, 5, 2) * maps.scale(2))
        .isCloseTo(5 * maps.tensor().get(40 * WIDTH, 5, 0) * maps.scale(0), within(1e-3));
  }

  @Test
  void badInputNamesTheCulprit() {
    PriorMapBuilder builder = PriorMapBuilder.calibrated();
    assertThatThrownBy(() -> builder.build(List.of())).hasMessageContaining("no frames");
    assertThatThrownBy(
            () -> builder.build(List.of(surfaces(0, 1), Frame.of("odd.jpg", 1, 1, new int[1]))))
        .hasMessageContaining("odd.jpg");
    assertThatThrownBy(
            () ->
                builder
                    .add(frame -> new Plane(WIDTH, HEIGHT).addInPlace(Float.NaN).values())
                    .build(sequence()))
        .hasMessageContaining("gave NaN");
    assertThatThrownBy(() -> builder.minSupport(10)).hasMessageContaining("minSupport");
  }
}
