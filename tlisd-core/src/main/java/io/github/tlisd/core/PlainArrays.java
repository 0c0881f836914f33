package io.github.tlisd.core;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.HostMemory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;

/** Between tensors and Java's own arrays and text. */
final class PlainArrays {
  /** Entries shown at each end of a long side. */
  private static final int ENDS = 3;

  private static final int GAP = -1;

  private PlainArrays() {}

  static Tensor tensor(double[][] rows) {
    int n2 = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      Require.that(
          rows[i].length == n2,
          "Row %d has %d entries, but row 0 has %d; make them equal",
          i,
          rows[i].length,
          n2);
    }
    return filled(rows.length, n2, 1, (i, j, p) -> rows[i][j]);
  }

  static Tensor tensor(double[][][] entries) {
    int n2 = entries.length == 0 ? 0 : entries[0].length;
    int n3 = n2 == 0 ? 0 : entries[0][0].length;
    for (int i = 0; i < entries.length; i++) {
      Require.that(
          entries[i].length == n2 && Arrays.stream(entries[i]).allMatch(tube -> tube.length == n3),
          "Row %d is not %d by %d, as the array begins; make them equal",
          i,
          n2,
          n3);
    }
    return filled(entries.length, n2, n3, (i, j, p) -> entries[i][j][p]);
  }

  private interface Entry {
    double at(int i, int j, int p);
  }

  private static Tensor filled(int n1, int n2, int n3, Entry entry) {
    Tensor tensor = Tensor.zeros(DataType.DOUBLE, n1, n2, n3);
    HostMemory memory = HostMemory.writing(tensor.array());
    for (int at = 0; at < n1 * n2 * n3; at++) {
      memory.set(at, entry.at(at % n1, at / n1 % n2, at / n1 / n2));
    }
    return tensor;
  }

  static double[][][] array(Tensor tensor) {
    int n1 = tensor.n1();
    int n2 = tensor.n2();
    double[][][] entries = new double[n1][n2][tensor.n3()];
    HostMemory memory = HostMemory.reading(tensor.array());
    for (int at = 0, length = n1 * n2 * tensor.n3(); at < length; at++) {
      entries[at % n1][at / n1 % n2][at / n1 / n2] = memory.get(at);
    }
    return entries;
  }

  static double[][] matrix(Tensor tensor) {
    int n1 = tensor.n1();
    double[][] rows = new double[n1][tensor.n2()];
    HostMemory memory = HostMemory.reading(tensor.array());
    for (int at = 0, length = n1 * tensor.n2(); at < length; at++) {
      rows[at % n1][at / n1] = memory.get(at);
    }
    return rows;
  }

  static String text(Tensor tensor) {
    var text = new StringBuilder();
    for (int p : shown(tensor.n3())) {
      text.append(p == GAP ? "\n..." : tensor.n3() > 1 ? "\nslice " + p : "");
      for (int i : p == GAP ? new int[0] : shown(tensor.n1())) {
        text.append('\n');
        for (int j : shown(tensor.n2())) {
          text.append(
              String.format(
                  Locale.ROOT, "%11s", i == GAP || j == GAP ? "..." : number(tensor.get(i, j, p))));
        }
      }
    }
    return text.toString();
  }

  private static String number(double value) {
    return value == (int) value && Math.abs(value) < 1e9
        ? Integer.toString((int) value)
        : String.format(Locale.ROOT, "%.4g", value);
  }

  private static int[] shown(int side) {
    return side <= 2 * ENDS + 2
        ? IntStream.range(0, side).toArray()
        : IntStream.rangeClosed(0, 2 * ENDS)
            .map(k -> k < ENDS ? k : k == ENDS ? GAP : side - 1 - 2 * ENDS + k)
            .toArray();
  }
}
