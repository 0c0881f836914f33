package io.github.tlisd.detect.internal.model;

import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Weighted sums of planes, the same at every place.
 *
 * @param weights for each output, a weight for each input and then its bias
 */
public record Layer(float[][] weights) implements Serializable {
  public int inputs() {
    return weights[0].length - 1;
  }

  public int outputs() {
    return weights.length;
  }

  public List<Plane> apply(List<Plane> planes) {
    List<Plane> sums = new ArrayList<>();
    for (float[] row : weights) {
      Plane sum = planes.get(0).blank();
      Arrays.fill(sum.values(), row[planes.size()]);
      int k = 0;
      for (; k + 4 <= planes.size(); k += 4) {
        addFourInto(planes, row, k, sum.values());
      }
      for (; k < planes.size(); k++) {
        sum.addInPlace(row[k], planes.get(k));
      }
      sums.add(sum);
    }
    return sums;
  }

  /** Four at a time, since storing the sum costs as much as adding to it. */
  private static void addFourInto(List<Plane> planes, float[] row, int first, float[] sum) {
    float[] a = planes.get(first).values();
    float[] b = planes.get(first + 1).values();
    float[] c = planes.get(first + 2).values();
    float[] d = planes.get(first + 3).values();
    float wa = row[first];
    float wb = row[first + 1];
    float wc = row[first + 2];
    float wd = row[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
