package io.github.tlisd.core;

import io.github.tlisd.core.internal.backend.HostMemory;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;

/** Seeded tensors, and plain arrays of their entries in column-major order. */
final class Samples {
  private Samples() {}

  static Tensor tensor(double[] values, int n1, int n2, int n3) {
    return Tensor.of(HostMemory.arrayOf(DataType.DOUBLE, values, n1, n2, n3));
  }

  static Tensor like(Tensor shape, double[] values) {
    return tensor(values, shape.n1(), shape.n2(), shape.n3());
  }

  static double[] entries(Tensor tensor) {
    return HostMemory.reading(tensor.array()).toDoubles();
  }

  static Tensor gaussian(long seed, int n1, int n2, int n3) {
    var random = new Random(seed);
    return tensor(
        DoubleStream.generate(random::nextGaussian).limit((long) n1 * n2 * n3).toArray(),
        n1,
        n2,
        n3);
  }

  /** A small tensor of any proportions; every other one is rounded, to give ties and zeros. */
  static Tensor awkward(long seed) {
    var random = new SplittableRandom(seed);
    Tensor tensor =
        gaussian(seed, random.nextInt(1, 9), random.nextInt(1, 7), random.nextInt(1, 7));
    if (random.nextBoolean()) {
      tensor.replaceAll(Math::rint);
    }
    return tensor;
  }

  static Tensor lowRank(long seed, int n1, int n2, int n3, int rank) {
    Tensor product =
        TensorAlgebra.fft().product(gaussian(seed, n1, rank, n3), gaussian(seed + 1, rank, n2, n3));
    product.replaceAll(value -> value / Math.sqrt(rank * n3));
    return product;
  }

  static Tensor plus(Tensor a, double factor, Tensor b) {
    double[] x = entries(a);
    double[] y = entries(b);
    Arrays.setAll(x, i -> x[i] + factor * y[i]);
    return like(a, x);
  }

  static double distance(Tensor a, Tensor b) {
    return Math.sqrt(Arrays.stream(entries(plus(a, -1, b))).map(x -> x * x).sum());
  }

  static double dot(Tensor a, Tensor b) {
    double[] x = entries(a);
    double[] y = entries(b);
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  static Tensor prox(Regularizer regularizer, Tensor v, double step) {
    Tensor x = v.copy();
    regularizer.prox(x, step);
    return x;
  }
}
