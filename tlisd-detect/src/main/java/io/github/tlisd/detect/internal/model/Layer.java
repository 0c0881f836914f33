package io.github.tlisd.detect.internal.model;

import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    List<Plane> planes = new ArrayList<>();
    for (int place = 0; place < side * side; place++) {
      for (Plane input : inputs) {
        planes.add(side == 1 ? input : shifted(input, place % side - 1, place / side - 1));
      }
    }
    List<Plane> sums = new ArrayList<>();
    for (float[] row : weights) {
      Plane sum = planes.get(0).blank();
      Arrays.fill(sum.values(), row[planes.size()]);
      sums.add(sum.addInPlace(row, planes));
    }
    return sums;
  }

  /** Each value replaced by the one that far to the right and down. */
  private static Plane shifted(Plane plane, int right, int down) {
    Plane result = plane.blank();
    int width = plane.width();
    for (int y = Math.max(0, -down); y < plane.height() - Math.max(0, down); y++) {
      System.arraycopy(
          plane.values(),
          (y + down) * width + Math.max(0, right),
          result.values(),
          y * width + Math.max(0, -right),
          width - Math.abs(right));
    }
    return result;
  }
}
