package io.github.tlisd.detect.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.BitMask;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NecksTest {
  private static BitMask drawn(Shape... shapes) {
    var mask = new BitMask(70, 30);
    IntStream.range(0, 70 * 30)
        .forEach(
            i ->
                mask.bits()[i] =
                    Stream.of(shapes).anyMatch(shape -> shape.contains(i % 70, i / 70)));
    return mask;
  }

  @Test
  void twoBodiesThatTouchArePartedAndALongOneIsNot() {
    BitMask pair = drawn(new Ellipse2D.Float(2, 2, 30, 24), new Ellipse2D.Float(29, 5, 26, 18));

    List<BitMask> bodies = Necks.part(pair);

    assertThat(bodies).hasSize(2);
    assertThat(bodies.get(0).or(bodies.get(1)).bits()).isEqualTo(pair.bits());
    assertThat(bodies)
        .allSatisfy(body -> assertThat(body.regions(true).get(0).bounds().width).isBetween(22, 32));
    assertThat(Necks.part(drawn(new Ellipse2D.Float(2, 2, 64, 14)))).hasSize(1);
  }

  @Property(seed = "1", tries = 10)
  void aDepthIsAboutTheDistanceToTheNearestPixelOutside(@ForAll long seed) {
    var random = new Random(seed);
    BitMask shape =
        drawn(
            new Ellipse2D.Float(random.nextInt(40), random.nextInt(10), 35, 25),
            new Rectangle(random.nextInt(40), random.nextInt(20), 30, 9));

    float[] depths = Necks.depths(shape);

    int[] outside = IntStream.range(0, depths.length).filter(i -> depths[i] == 0).toArray();
    assertThat(depths.length - outside.length).isEqualTo(shape.toMask().area());
    IntStream.range(0, depths.length)
        .filter(i -> depths[i] > 0)
        .forEach(
            i -> {
              double exact =
                  Arrays.stream(outside)
                      .mapToDouble(k -> Math.hypot(i % 72 - k % 72, i / 72 - k / 72))
                      .min()
                      .orElseThrow();
              assertThat((double) depths[i]).isCloseTo(exact, within(0.09 * exact));
            });
  }
}
