package io.github.tlisd.detect.internal.model;

import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Weighted sums of planes, the same at every place.
 *
 * @param side of the square of values that a sum takes from each plane: 1, or 3 with zeros beyond
 *     the edges
 * @param weights for each output: for each place of that square, row by row, a weight for each
 *     input; and then its bias
 */
public record Layer(int side, float[][] weights) implements Serializable {
  public int inputs() {
    return (weights[0].length - 1) / (side * side);
  }

  public int outputs() {
    return weights.length;
  }

  public List<Plane> apply(List<Plane> inputs) {
    int terms = side * side * inputs.size();
    List<Plane> sums = new ArrayList<>();
    for (float[] row : weights) {
      Plane sum = Plane.unset(inputs.get(0).width(), inputs.get(0).height());
      Arrays.fill(sum.values(), row[terms]);
      sums.add(sum);
    }
    if (side == 1) {
      Plane.addInto(sums, weights, terms, inputs::get);
      return sums;
    }
    List<Plane> spare = Stream.generate(inputs.get(0)::blank).limit(4).toList();
    Plane.addInto(
        sums,
        weights,
        terms,
        k -> {
          int place = k / inputs.size();
          Plane input = inputs.get(k % inputs.size());
          return shiftInto(input, place % side - 1, place / side - 1, spare.get(k % spare.size()));
        });
    return sums;
  }

  /** Each value replaced by the one that far to the right and down, which is one at most. */
  private static Plane shiftInto(Plane plane, int right, int down, Plane result) {
    float[] values = result.values();
    int width = plane.width();
    int step = Math.max(-values.length, Math.min(values.length, down * width + right));
    int first = Math.max(0, -step);
    int count = values.length - Math.abs(step);
    System.arraycopy(plane.values(), first + step, values, first, count);
    Arrays.fill(values, 0, first, 0);
    Arrays.fill(values, first + count, values.length, 0);
    // What was moved past the end of a row has come into the next.
    for (int i = right > 0 ? width - 1 : 0; right != 0 && i < values.length; i += width) {
      values[i] = 0;
    }
    return result;
  }
}
