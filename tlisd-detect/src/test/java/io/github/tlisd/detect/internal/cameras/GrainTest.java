package io.github.tlisd.detect.internal.cameras;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

@PropertyDefaults(tries = 10)
class GrainTest {
  /** Between its banners, a photo of this size has two by two pixels to a cell. */
  private static final int WIDTH = 194;

  private static final int HEIGHT = 140;
  private static final int BANNER = 21;

  private static Frame shot(long seed, int index) {
    return new DemoScene(WIDTH, HEIGHT, seed).shot(index, true).frame();
  }

  private static Frame drawn(IntBinaryOperator colour) {
    return Frame.of(
        "",
        WIDTH,
        HEIGHT,
        IntStream.range(0, WIDTH * HEIGHT)
            .map(i -> colour.applyAsInt(i % WIDTH, i / WIDTH))
            .toArray());
  }

  /** Cells of two greys, which a seed chooses for each. */
  private static int[][] cells(long seed) {
    var random = new SplittableRandom(seed);
    return IntStream.rangeClosed(0, Grain.ROWS)
        .mapToObj(y -> random.ints(Grain.COLUMNS + 1, 0, 2).toArray())
        .toArray(int[][]::new);
  }

  private static Grain grain(int[][] cells) {
    return Grain.of(
        drawn(
            (x, y) -> {
              int row = Math.floorDiv(y - BANNER, 2);
              int grey = row < 0 || row > Grain.ROWS ? 0 : 80 + 80 * cells[row][x / 2];
              return Pixels.pack(grey, grey, grey);
            }));
  }

  private static int twist(int[][] cells, int x, int y) {
    return Integer.signum(cells[y][x] + cells[y + 1][x + 1] - cells[y][x + 1] - cells[y + 1][x]);
  }

  private static double slowAgreement(
      int[][] one, int[][] other, int left, int top, int width, int height) {
    int sum = 0;
    int compared = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        int product = twist(one, x, y) * twist(other, x, y);
        sum += product;
        compared += Math.abs(product);
      }
    }
    return sum / Math.sqrt(compared);
  }

  @Property(seed = "1")
  void agreesWithItsSlowTwin(@ForAll int seed, @ForAll @IntRange(max = 49) int sharedRows) {
    int[][] one = cells(seed);
    int[][] other = cells(seed + 1L);
    System.arraycopy(one, 0, other, 0, sharedRows);
    double whole = slowAgreement(one, other, 0, 0, Grain.COLUMNS, Grain.ROWS);
    double best = whole;
    for (int left = 0; left <= 80; left += 8) {
      for (int top = 0; top <= 32; top += 8) {
        best = Math.max(best, slowAgreement(one, other, left, top, 16, 16));
      }
    }

    assertThat(grain(one).agreement(grain(other))).isCloseTo(whole, within(1e-9));
    assertThat(grain(one).bestPatch(grain(other))).isCloseTo(best, within(1e-9));
  }

  @Property(seed = "2")
  void aMeadowKeepsItsGrainUnderAnyLightAndSharesNoneWithALikeOne(@ForAll int seed) {
    Grain own = Grain.of(shot(seed, 0));
    Grain other = Grain.of(shot(seed + 1L, 0));

    assertThat(own.agreement(Grain.of(shot(seed, 1)))).isGreaterThan(Grain.SURE);
    assertThat(own.agreement(other)).isLessThan(Grain.SURE);
    assertThat(own.sharesAPatch(other)).isFalse();
  }

  @Property(seed = "3")
  void aCornerBesideAnAnimalIsFoundEvenAfterAKnock(
      @ForAll @IntRange(min = -6, max = 6) int right,
      @ForAll @IntRange(min = -6, max = 6) int down) {
    int[] view = shot(1, 0).rgb();
    int[] fur = shot(2, 0).rgb();
    Frame covered =
        drawn(
            (x, y) ->
                x > 140 && x < 180 && y > 70 && y < 110
                    ? view[(y + 2 * down) * WIDTH + x + 2 * right]
                    : fur[y * WIDTH + x]);

    assertThat(Grain.of(covered).sharesAPatch(Grain.of(shot(1, 1)))).isTrue();
  }

  @Test
  void horizonsTrunksAndBlankPhotosHaveNoGrain() {
    Grain stripes = Grain.of(drawn((x, y) -> y / 7 % 2 * 0x808080));
    Grain trunks = Grain.of(drawn((x, y) -> x / 7 % 2 * 0x808080));
    Grain dot = Grain.of(Frame.of("", 1, 1, new int[1]));

    assertThat(stripes.agreement(stripes)).isZero();
    assertThat(trunks.agreement(trunks)).isZero();
    assertThat(dot.agreement(dot)).isZero();
  }
}
