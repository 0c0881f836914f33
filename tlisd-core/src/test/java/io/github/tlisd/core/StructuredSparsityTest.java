package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class StructuredSparsityTest {
  private static final int WIDTH = 4;
  private static final int HEIGHT = 3;

  private static List<int[]> groups(Tensor v) {
    List<int[]> groups = new ArrayList<>();
    for (int centre = 0; centre < (WIDTH + 2) * (HEIGHT + 2); centre++) {
      int x = centre % (WIDTH + 2) - 1;
      int y = centre / (WIDTH + 2) - 1;
      groups.add(
          IntStream.range(0, v.n1() * v.n3())
              .filter(i -> Math.abs(i % WIDTH - x) <= 1 && Math.abs(i % v.n1() / WIDTH - y) <= 1)
              .toArray());
    }
    return groups;
  }

  /** Projected gradient on the dual, with one vector a group and whole tubes. */
  private static Tensor slowProx(Tensor v, double step) {
    List<int[]> groups = groups(v);
    double[][] duals =
        groups.stream().map(group -> new double[group.length]).toArray(double[][]::new);
    double[] x = Samples.entries(v);
    for (int round = 0; round < 20_000; round++) {
      double[] before = x.clone();
      for (int g = 0; g < duals.length; g++) {
        int[] group = groups.get(g);
        double[] moved = new double[group.length];
        double squares = 0;
        for (int i = 0; i < moved.length; i++) {
          moved[i] = duals[g][i] + before[group[i]] / 9;
          squares += moved[i] * moved[i];
        }
        for (int i = 0; i < moved.length; i++) {
          double projected = moved[i] * Math.min(1, step / 3 / Math.sqrt(squares));
          x[group[i]] += duals[g][i] - projected;
          duals[g][i] = projected;
        }
      }
    }
    return Samples.like(v, x);
  }

  @Property(seed = "1", tries = 15)
  void proxMatchesItsTwinAndClosesTheGap(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.05, max = 2) double step) {
    Tensor v = Samples.gaussian(seed, WIDTH * HEIGHT, 1, 2);
    v.replaceAll(Math::rint);
    var f = new StructuredSparsity(WIDTH, 1e-9);
    Tensor x = Samples.prox(f, v, step);
    assertThat(Samples.distance(x, slowProx(v, step))).isLessThan(2e-3);
    assertThat(Samples.dot(x, Samples.plus(v, -1, x))).isCloseTo(step * f.value(x), within(1e-4));
  }

  @Test
  void keepsABlobAndDropsALonePixelOfTheSameStrength() {
    double[] values = new double[400];
    Arrays.setAll(values, i -> (i % 20 < 10 && i / 20 < 10) || i == 315 ? 1 : 0);
    Tensor x = Samples.prox(new StructuredSparsity(20), Samples.tensor(values, 400, 1, 1), 0.5);
    assertThat(x.get(105, 0, 0)).isCloseTo(0.5, within(0.05));
    assertThat(x.get(315, 0, 0)).isCloseTo(0, within(1e-9));
    assertThatThrownBy(() -> new StructuredSparsity(7).value(x))
        .hasMessageContaining("cannot be 7 wide");
  }
}
