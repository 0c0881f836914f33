package io.github.tlisd.fit.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class MuonTest {
  private static RealMatrix matrix(List<Plane> rows) {
    return MatrixUtils.createRealMatrix(
        rows.stream()
            .map(row -> IntStream.range(0, row.width()).mapToDouble(k -> row.values()[k]).toArray())
            .toArray(double[][]::new));
  }

  @Property(seed = "1", tries = 20)
  void aStepKeepsTheSingularVectorsAndEvensOutTheirValues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int count) {
    var random = new Random(seed);
    List<Plane> rows = Stream.generate(() -> new Plane(30, 1)).limit(count).toList();
    for (Plane row : rows) {
      double size = Math.pow(20, random.nextDouble());
      IntStream.range(0, 30).forEach(k -> row.values()[k] = (float) (size * random.nextGaussian()));
    }

    var svd = new SingularValueDecomposition(matrix(rows));
    RealMatrix values = svd.getUT().multiply(matrix(Muon.orthogonal(rows))).multiply(svd.getV());

    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        assertThat(values.getEntry(a, b))
            .isCloseTo(a == b ? 1 : 0, within(a == b ? 1 / 3.0 : 1e-3));
      }
    }
  }

  @Test
  void noSlopeIsNoStep() {
    assertThat(Muon.orthogonal(List.of(new Plane(4, 1))).get(0).values()).containsOnly(0);
  }
}
