package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * For penalties on singular values. The twin takes a plain DFT, and an SVD of each slice as a real
 * matrix.
 */
abstract class SpectralContract extends ProxContract {
  abstract double cost(int place, double value);

  @Override
  Tensor sample(long seed) {
    Tensor shape = Samples.awkward(seed);
    return Samples.gaussian(seed, shape.n1(), shape.n2(), shape.n3());
  }

  @Override
  Tensor slowProx(Tensor v, double step, long seed) {
    int n1 = v.n1();
    int n2 = v.n2();
    double[] result = new double[n1 * n2 * v.n3()];
    for (int frequency = 0; frequency < v.n3(); frequency++) {
      var svd = new SingularValueDecomposition(slice(v, frequency));
      double[] values = svd.getSingularValues();
      // The real form has each value twice.
      Arrays.setAll(values, k -> ScalarProx.of(x -> cost(k / 2, x), values[k], step));
      RealMatrix shrunk =
          svd.getU().multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(svd.getVT());
      for (int at = 0; at < result.length; at++) {
        double angle = 2 * Math.PI * frequency * Math.floorDiv(at, n1 * n2) / v.n3();
        result[at] +=
            (Math.cos(angle) * shrunk.getEntry(at % n1, at / n1 % n2)
                    - Math.sin(angle) * shrunk.getEntry(n1 + at % n1, at / n1 % n2))
                / v.n3();
      }
    }
    return Samples.like(v, result);
  }

  @Property(seed = "5", tries = 20)
  void theValueIsTheMeanCostOfTheFourierSlices(@ForAll long seed) {
    Tensor v = sample(seed);
    double sum = 0;
    for (int frequency = 0; frequency < v.n3(); frequency++) {
      double[] values = new SingularValueDecomposition(slice(v, frequency)).getSingularValues();
      sum += IntStream.range(0, values.length / 2).mapToDouble(k -> cost(k, values[2 * k])).sum();
    }

    assertThat(regularizer(v, seed).value(v)).isCloseTo(sum / v.n3(), within(1e-6));
  }

  /** A + iB as [A -B; B A]. */
  private static RealMatrix slice(Tensor v, int frequency) {
    int n1 = v.n1();
    int n2 = v.n2();
    double[] entries = Samples.entries(v);
    RealMatrix matrix = MatrixUtils.createRealMatrix(2 * n1, 2 * n2);
    for (int at = 0; at < entries.length; at++) {
      double angle = -2 * Math.PI * frequency * Math.floorDiv(at, n1 * n2) / v.n3();
      int i = at % n1;
      int j = at / n1 % n2;
      matrix.addToEntry(i, j, entries[at] * Math.cos(angle));
      matrix.addToEntry(n1 + i, n2 + j, entries[at] * Math.cos(angle));
      matrix.addToEntry(n1 + i, j, entries[at] * Math.sin(angle));
      matrix.addToEntry(i, n2 + j, -entries[at] * Math.sin(angle));
    }
    return matrix;
  }
}
