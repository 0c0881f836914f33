package io.github.tlisd.core.internal.device;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.Squares;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * The kernels for any backend: ND4J operations alone, so that tensors stay on the device. Only
 * scalars, Gram matrices and a bounded sample come to the host. Temporaries are the size of one
 * frontal slice, except in the tube transform, and are freed at once.
 */
public final class Nd4jKernels implements Kernels {
  @Override
  public boolean onHost() {
    return false;
  }

  @Override
  public void difference(INDArray a, INDArray b, @Nullable INDArray c, INDArray out) {
    out.assign(a).subi(b);
    if (c != null) {
      out.subi(c);
    }
  }

  @Override
  public Squares advance(INDArray data, INDArray target, List<INDArray> parts, double ratio) {
    double squares = 0;
    try (INDArray fit = likeSlice(data)) {
      for (int p = 0; p < data.size(2); p++) {
        fit.assign(slice(parts.get(0), p));
        for (INDArray part : parts.subList(1, parts.size())) {
          fit.addi(slice(part, p));
        }
        slice(target, p).subi(fit).muli(ratio).addi(slice(data, p));
        fit.subi(slice(data, p));
        squares += sum(fit.muli(fit));
      }
    }
    double total = squares;
    return () -> total;
  }

  @Override
  public void keepWhere(INDArray mask, INDArray x, @Nullable INDArray otherwise) {
    x.muli(mask);
    if (otherwise != null) {
      try (INDArray fill = likeSlice(x)) {
        for (int p = 0; p < x.size(2); p++) {
          slice(x, p).addi(fill.assign(slice(mask, p)).rsubi(1).muli(slice(otherwise, p)));
        }
      }
    }
  }

  @Override
  public void copy(INDArray from, INDArray into) {
    into.assign(from);
  }

  @Override
  public void addScaled(INDArray x, double factor, INDArray y) {
    try (INDArray work = likeSlice(x)) {
      for (int p = 0; p < x.size(2); p++) {
        slice(x, p).addi(work.assign(slice(y, p)).muli(factor));
      }
    }
  }

  @Override
  public double sumOfSquares(INDArray x) {
    return dot(x, x);
  }

  @Override
  public double dot(INDArray x, INDArray y) {
    double total = 0;
    try (INDArray work = likeSlice(x)) {
      for (int p = 0; p < x.size(2); p++) {
        total += sum(work.assign(slice(x, p)).muli(slice(y, p)));
      }
    }
    return total;
  }

  @Override
  public void softThreshold(INDArray x, double threshold) {
    try (INDArray clipped = likeSlice(x)) {
      for (int p = 0; p < x.size(2); p++) {
        slice(x, p).subi(clip(clipped.assign(slice(x, p)), -threshold, threshold));
      }
    }
  }

  @Override
  public void shrinkTubes(INDArray x, double threshold) {
    try (INDArray factors = tubeSquares(x)) {
      Transforms.max(Transforms.sqrt(factors, false), (double) Float.MIN_NORMAL, false);
      Transforms.max(factors.rdivi(-threshold).addi(1), 0.0, false);
      for (int p = 0; p < x.size(2); p++) {
        slice(x, p).muli(factors);
      }
    }
  }

  @Override
  public double[] frameSquares(INDArray x) {
    try (INDArray squares = tubeSquares(x);
        INDArray sums = squares.sum(0)) {
      return HostMemory.reading(sums).toDoubles();
    }
  }

  @Override
  public void scaleFrames(INDArray x, double[] factors) {
    try (INDArray row = HostMemory.arrayOf(x.dataType(), factors, 1, factors.length)) {
      for (int p = 0; p < x.size(2); p++) {
        slice(x, p).muliRowVector(row);
      }
    }
  }

  @Override
  public double[] sample(INDArray x, long start, long length, int stride) {
    long count = Parallel.pieces(length, stride);
    try (INDArray sample = Backend.zeros(x.dataType(), count)) {
      sample.assign(
          x.reshape('f', new long[] {x.length()})
              .get(NDArrayIndex.interval(start, stride, start + length)));
      return HostMemory.reading(sample).toDoubles();
    }
  }

  @Override
  public double clippedSum(INDArray x, int slice, double scale, double shift) {
    try (INDArray work = likeSlice(x)) {
      Transforms.abs(work.assign(slice(x, slice)), false).muli(scale).subi(shift);
      return sum(clip(work, 0, 1));
    }
  }

  @Override
  public void thresholdAndLimit(INDArray x, double[] thresholds, double[] factors) {
    try (INDArray kept = likeSlice(x);
        INDArray limit = likeSlice(x)) {
      for (int p = 0; p < x.size(2); p++) {
        INDArray values = slice(x, p);
        Transforms.abs(limit.assign(values), false);
        Transforms.max(kept.assign(limit).subi(thresholds[p]), 0.0, false);
        Transforms.min(kept, limit.muli(factors[p]), false);
        values.assign(Transforms.sign(limit.assign(values), false).muli(kept));
      }
    }
  }

  @Override
  public void transformTubes(INDArray x, TubeBasis basis, boolean inverse) {
    if (basis.isIdentity()) {
      return;
    }

    int n3 = basis.length();
    INDArray tubes = x.reshape('f', new long[] {x.length() / n3, n3});
    try (INDArray map = HostMemory.arrayOf(x.dataType(), basis.matrix(inverse).entries(), n3, n3);
        INDArray result = product(tubes, map)) {
      tubes.assign(result);
    }
  }

  @Override
  public Gram gram(INDArray x, SpectralSlice slice, DataType precision) {
    long side = Math.min(x.size(0), x.size(1));
    try (INDArray left = upright(x, slice, precision);
        INDArray gram = Backend.zeros(precision, side, side)) {
      if (slice.complex()) {
        INDArray real = part(left, 0, side);
        INDArray imaginary = part(left, 1, side);
        try (INDArray right = Backend.zeros(precision, left.size(0), side)) {
          Nd4j.gemm(real, right.assign(real).addi(imaginary), gram, true, false, 1, 0);
          Nd4j.gemm(imaginary, right.assign(imaginary).subi(real), gram, true, false, 1, 1);
        }
      } else {
        Nd4j.gemm(left, left, gram, true, false, 1, 0);
      }
      double[] sum = HostMemory.reading(gram).toDoubles();
      double[] entries = slice.complex() ? hermitian(sum, (int) side) : sum;
      return new Gram(
          new DoublePointer(entries), Math.sqrt(Arrays.stream(entries).map(v -> v * v).sum()));
    }
  }

  /** From the sum of its symmetric real part and its antisymmetric imaginary part. */
  private static double[] hermitian(double[] sum, int side) {
    double[] entries = new double[2 * sum.length];
    for (int at = 0; at < sum.length; at++) {
      double mirrored = sum[at / side + at % side * side];
      entries[2 * at] = (sum[at] + mirrored) / 2;
      entries[2 * at + 1] = (sum[at] - mirrored) / 2;
    }
    return entries;
  }

  @Override
  public void project(INDArray x, SpectralSlice slice, Factor root) {
    // At least two, since ND4J takes a slower path for a vector.
    int width = Math.max(2, root.columns());
    double[] entries = Arrays.copyOf(root.entries(), root.rows() * width);
    INDArray result = upright(x, slice, x.dataType());
    try (INDArray matrix = HostMemory.arrayOf(x.dataType(), entries, root.rows(), width);
        INDArray thin = product(result, matrix)) {
      Nd4j.gemm(thin, matrix, result, false, true, 1, 0);
    }
    for (int part = 0; part < slice.parts(); part++) {
      tall(x, slice.first() + part).assign(part(result, part, Math.min(x.size(0), x.size(1))));
    }
    result.close();
  }

  @Override
  public void forEachSlice(int count, IntConsumer job) {
    IntStream.range(0, count).forEach(job);
  }

  /** A copy of the slice as A or [A B], with its longer side down. */
  private static INDArray upright(INDArray x, SpectralSlice slice, DataType type) {
    long side = Math.min(x.size(0), x.size(1));
    INDArray copy = Backend.zeros(type, Math.max(x.size(0), x.size(1)), slice.parts() * side);
    for (int part = 0; part < slice.parts(); part++) {
      part(copy, part, side).assign(tall(x, slice.first() + part));
    }
    return copy;
  }

  private static INDArray part(INDArray matrix, int part, long width) {
    return matrix.get(NDArrayIndex.all(), NDArrayIndex.interval(part * width, (part + 1) * width));
  }

  private static INDArray tall(INDArray x, int p) {
    return x.size(0) >= x.size(1) ? slice(x, p) : slice(x, p).transpose();
  }

  private static INDArray slice(INDArray x, int p) {
    return x.get(NDArrayIndex.all(), NDArrayIndex.all(), NDArrayIndex.point(p));
  }

  private static INDArray likeSlice(INDArray x) {
    return Backend.zeros(x.dataType(), x.size(0), x.size(1));
  }

  private static INDArray tubeSquares(INDArray x) {
    INDArray squares = likeSlice(x);
    try (INDArray work = likeSlice(x)) {
      for (int p = 0; p < x.size(2); p++) {
        squares.addi(work.assign(slice(x, p)).muli(work));
      }
    }
    return squares;
  }

  private static INDArray product(INDArray a, INDArray b) {
    return Nd4j.gemm(a, b, Backend.zeros(a.dataType(), a.size(0), b.size(1)), false, false, 1, 0);
  }

  private static INDArray clip(INDArray x, double least, double most) {
    return Transforms.min(Transforms.max(x, least, false), most, false);
  }

  private static double sum(INDArray x) {
    return x.sumNumber().doubleValue();
  }
}
