package io.github.tlisd.core;

import io.github.tlisd.core.internal.backend.HostMemory;
import java.util.Arrays;

/** The mode-3 tubes of one frame, on the host. */
final class Tubes {
  private Tubes() {}

  static double[] lengths(Tensor x, HostMemory memory, int frame) {
    double[] squares = new double[x.n1()];
    double[] column = new double[x.n1()];
    for (int p = 0; p < x.n3(); p++) {
      memory.read(start(x, frame, p), column, column.length);
      for (int i = 0; i < column.length; i++) {
        squares[i] += column[i] * column[i];
      }
    }
    Arrays.setAll(squares, i -> Math.sqrt(squares[i]));
    return squares;
  }

  static void scale(Tensor x, HostMemory memory, int frame, double[] factors) {
    double[] column = new double[x.n1()];
    for (int p = 0; p < x.n3(); p++) {
      memory.read(start(x, frame, p), column, column.length);
      for (int i = 0; i < column.length; i++) {
        column[i] *= factors[i];
      }
      memory.write(start(x, frame, p), column, column.length);
    }
  }

  private static long start(Tensor x, int frame, int p) {
    return ((long) p * x.n2() + frame) * x.n1();
  }
}
