package io.github.tlisd.detect.internal.cues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** One inverse for all frames, against a regression for each. */
class LocalBackgroundTest {
  /** Two tiles of 35 × 20. */
  private static final int WIDTH = 70;

  private static final int HEIGHT = 20;

  @Property(tries = 12, seed = "1")
  void eachFrameIsLessItsRegressionOnThoseOutsideItsStay(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 14) int count) {
    var random = new SplittableRandom(seed);
    Plane scene = noise(random);
    List<Plane> frames =
        IntStream.range(0, count)
            .mapToObj(
                j ->
                    j == 1
                        ? scene.blank()
                        : noise(random).addInPlace((float) random.nextDouble(4), scene))
            .toList();
    List<Stay> stays =
        IntStream.range(0, count)
            .mapToObj(
                j ->
                    new Stay(
                        new Stay.Span(j, j + 1),
                        new Stay.Span(Math.max(0, j - count / 4), Math.min(count, j + 2))))
            .toList();

    var background = new LocalBackground(frames, stays);

    for (Rectangle tile : List.of(new Rectangle(35, HEIGHT), new Rectangle(35, 0, 35, HEIGHT))) {
      List<Plane> tiles = frames.stream().map(frame -> frame.crop(tile)).toList();
      for (int j = 0; j < count; j++) {
        assertThat(background.sudden(j).crop(tile).values())
            .containsExactly(slowly(tiles, j, stays.get(j).occasion()), within(1e-3f));
        assertThat(background.lasting(j).crop(tile).values())
            .containsExactly(slowly(tiles, j, stays.get(j).longest()), within(1e-3f));
      }
    }
  }

  private static Plane noise(SplittableRandom random) {
    var plane = new Plane(WIDTH, HEIGHT);
    for (int i = 0; i < plane.values().length; i++) {
      plane.values()[i] = (float) random.nextGaussian();
    }
    return plane;
  }

  private static float[] slowly(List<Plane> tiles, int j, Stay.Span without) {
    RealVector own = vector(tiles.get(j));
    int pixels = own.getDimension();
    RealMatrix others =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, tiles.size())
                .filter(k -> !without.contains(k))
                .mapToObj(k -> vector(tiles.get(k)))
                .map(
                    other ->
                        other
                            .mapDivide(other.getNorm() / Math.sqrt(pixels) + LocalBackground.FAINT)
                            .toArray())
                .toArray(double[][]::new));
    RealMatrix ridge =
        MatrixUtils.createRealIdentityMatrix(others.getRowDimension())
            .scalarMultiply(LocalBackground.RIDGE * pixels);
    RealVector amounts =
        MatrixUtils.inverse(others.multiply(others.transpose()).add(ridge))
            .operate(others.operate(own));
    RealVector left = own.subtract(others.preMultiply(amounts));
    float[] values = new float[pixels];
    IntStream.range(0, pixels).forEach(i -> values[i] = (float) left.getEntry(i));
    return values;
  }

  private static RealVector vector(Plane plane) {
    return new ArrayRealVector(
        IntStream.range(0, plane.values().length).mapToDouble(i -> plane.values()[i]).toArray());
  }
}
