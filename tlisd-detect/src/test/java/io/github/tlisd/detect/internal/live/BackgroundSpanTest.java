package io.github.tlisd.detect.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Mask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class BackgroundSpanTest {
  private static final int SIDE = 12;
  private static final int PIXELS = SIDE * SIDE;
  private static final RegionOfInterest ROI = RegionOfInterest.of(Mask.empty(SIDE, SIDE));

  private static List<Plane> noise(Random random) {
    List<Plane> slices = List.of(new Plane(SIDE, SIDE), new Plane(SIDE, SIDE));
    for (Plane slice : slices) {
      IntStream.range(0, PIXELS)
          .forEach(i -> slice.values()[i] = 3 * (float) random.nextGaussian());
    }
    return slices;
  }

  private static RealVector vector(List<Plane> slices) {
    return new ArrayRealVector(
        IntStream.range(0, 2 * PIXELS)
            .mapToDouble(i -> slices.get(i / PIXELS).values()[i % PIXELS])
            .toArray());
  }

  @Property(seed = "1", tries = 10)
  void learningFrameByFrameGivesTheFadedCovariance(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int frames) {
    var random = new Random(seed);
    var span = new BackgroundSpan(List.of());
    RealMatrix slow = MatrixUtils.createRealMatrix(2 * PIXELS, 2 * PIXELS);
    double[] factors =
        IntStream.range(0, 2 * PIXELS).mapToDouble(i -> i < PIXELS ? 1 : 0.9).toArray();
    RealMatrix units = MatrixUtils.createRealDiagonalMatrix(factors);

    for (int j = 0; j < frames; j++) {
      List<Plane> frame = noise(random);
      span = span.with(frame, 0.25f, new float[] {1, 0.9f}, ROI);
      RealMatrix own = vector(frame).outerProduct(vector(frame));
      slow =
          units.multiply(slow.scalarMultiply(0.75).add(own.scalarMultiply(0.25))).multiply(units);
    }

    List<RealVector> vectors = span.vectors().stream().map(BackgroundSpanTest::vector).toList();
    assertThat(vectors).hasSize(frames);
    for (RealVector own : vectors) {
      assertThat(slow.operate(own).mapDivide(own.dotProduct(own)).toArray())
          .containsExactly(own.toArray(), within(1e-3));
    }
  }

  @Property(seed = "2", tries = 10)
  void aMixOfItsBackgroundsIsTakenOutAndAnObjectIsLeft(@ForAll long seed) {
    var random = new Random(seed);
    List<Plane> first = noise(random);
    List<Plane> second = noise(random);
    float[] same = {1, 1};
    BackgroundSpan span =
        new BackgroundSpan(List.of()).with(first, 0.5f, same, ROI).with(second, 0.5f, same, ROI);
    List<Plane> object = List.of(new Plane(SIDE, SIDE), new Plane(SIDE, SIDE));
    Arrays.fill(object.get(0).values(), 0, PIXELS / 5, 40);
    List<Plane> frame =
        IntStream.range(0, 2)
            .mapToObj(
                p -> object.get(p).copy().addInPlace(2, first.get(p)).addInPlace(-1, second.get(p)))
            .toList();

    assertThat(vector(span.removeInPlace(frame, ROI)).toArray())
        .containsExactly(vector(object).toArray(), within(0.1));
  }
}
