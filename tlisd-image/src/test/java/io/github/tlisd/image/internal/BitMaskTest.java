package io.github.tlisd.image.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Mask;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BitMaskTest {
  private static BitMask random(long seed) {
    var random = new SplittableRandom(seed);
    var shape = new BitMask(random.nextInt(1, 20), random.nextInt(1, 15));
    double share = random.nextDouble();
    IntStream.range(0, shape.bits().length)
        .forEach(i -> shape.bits()[i] = random.nextDouble() < share);
    return shape;
  }

  private static double distance(BitMask shape, int a, int b) {
    return Math.hypot(a % shape.width() - b % shape.width(), a / shape.width() - b / shape.width());
  }

  @Property(seed = "1")
  void morphologyMatchesItsDefinition(@ForAll long seed, @ForAll @IntRange(max = 4) int radius) {
    BitMask shape = random(seed);
    BitMask grown = shape.grow(radius);
    BitMask voted = shape.majority(1);
    for (int pixel = 0; pixel < shape.bits().length; pixel++) {
      int i = pixel;
      assertThat(grown.bits()[i])
          .isEqualTo(
              IntStream.range(0, shape.bits().length)
                  .anyMatch(k -> shape.bits()[k] && distance(shape, i, k) <= radius + 0.5));
      long votes =
          IntStream.range(0, 9)
              .filter(
                  k ->
                      shape
                          .bits()[
                          Math.max(0, Math.min(shape.height() - 1, i / shape.width() + k / 3 - 1))
                                  * shape.width()
                              + Math.max(
                                  0, Math.min(shape.width() - 1, i % shape.width() + k % 3 - 1))])
              .count();
      assertThat(voted.bits()[i]).isEqualTo(votes >= 5);
    }
  }

  @Property(seed = "2", tries = 50)
  void regionsAreWhatSpreadingLabelsFinds(@ForAll long seed, @ForAll boolean diagonal) {
    BitMask shape = random(seed);
    int[] set = IntStream.range(0, shape.bits().length).filter(i -> shape.bits()[i]).toArray();
    int[] labels = IntStream.range(0, shape.bits().length).toArray();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a : set) {
        for (int b : set) {
          if (labels[b] < labels[a] && distance(shape, a, b) < (diagonal ? 1.5 : 1.1)) {
            labels[a] = labels[b];
            changed = true;
          }
        }
      }
    }
    assertThat(
            shape.regions(diagonal).stream()
                .map(
                    region ->
                        region.paintInto(new BitMask(shape.width(), shape.height())).toMask()))
        .containsExactlyElementsOf(
            Arrays.stream(set)
                .filter(i -> labels[i] == i)
                .mapToObj(
                    first ->
                        Mask.where(
                            shape.width(),
                            shape.height(),
                            i -> shape.bits()[i] && labels[i] == first))
                .toList());
  }
}
