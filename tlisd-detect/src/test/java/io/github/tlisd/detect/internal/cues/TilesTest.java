package io.github.tlisd.detect.internal.cues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class TilesTest {
  private static Plane noise(Random random, int width, int height) {
    var plane = new Plane(width, height);
    IntStream.range(0, width * height)
        .forEach(i -> plane.values()[i] = (float) random.nextGaussian());
    return plane;
  }

  private static RealVector tile(Plane plane, Rectangle area) {
    float[] values = plane.crop(area).values();
    return new ArrayRealVector(
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
  }

  /** Ridge regression on the eight most similar, by the textbook's formula. */
  private static RealVector slowRest(RealVector own, Stream<RealVector> others) {
    RealMatrix terms =
        MatrixUtils.createRealMatrix(
            others
                .map(other -> other.mapDivide(other.getNorm() + 0.05))
                .sorted(Comparator.comparingDouble(other -> -other.dotProduct(own)))
                .limit(8)
                .map(RealVector::toArray)
                .toArray(double[][]::new));
    RealMatrix ridge =
        MatrixUtils.createRealIdentityMatrix(terms.getRowDimension()).scalarMultiply(0.05);
    RealVector amounts =
        MatrixUtils.inverse(terms.multiply(terms.transpose()).add(ridge))
            .operate(terms.operate(own));
    return own.subtract(terms.preMultiply(amounts));
  }

  @Property(seed = "1", tries = 20)
  void whatIsUnexplainedIsTheRestOfARidgeRegression(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 12) int count) {
    var random = new Random(seed);
    Plane own = noise(random, width, 21);
    List<Plane> others = Stream.generate(() -> noise(random, width, 21)).limit(count).toList();

    List<Tiles> tiles = others.stream().map(Tiles::of).toList();

    Tiles fitted = Tiles.of(own);
    var products = new TileProducts(Stream.concat(tiles.stream(), Stream.of(fitted)).toList());

    Plane byHalf = fitted.unexplainedBy(tiles.subList(count / 2, count), products);
    Plane byAll = fitted.unexplainedBy(tiles, products);

    assertRest(byHalf, own, others.subList(count / 2, count));
    assertRest(byAll, own, others);
  }

  private static void assertRest(Plane left, Plane own, List<Plane> others) {
    int width = own.width();
    for (int y = 0; y < 21; y += 16) {
      for (int x = 0; x < width; x += 16) {
        Rectangle area = new Rectangle(x, y, 16, 16).intersection(new Rectangle(width, 21));
        assertThat(tile(left, area).toArray())
            .as("%s", area)
            .containsExactly(
                slowRest(tile(own, area), others.stream().map(other -> tile(other, area)))
                    .toArray(),
                within(1e-3));
      }
    }
  }
}
