package io.github.tlisd.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The kernels for a CPU: vectorised loops over cache-sized strips, on all cores. */
public final class HostKernels implements Kernels {
  /** Entries in a task: enough to hide scheduling, few enough to add up accurately in float. */
  private static final int TASK = 64 * Strip.CAPACITY;

  /** Work on one strip's range, which may add to a running total. */
  interface Pass {
    void run(Scratch scratch, long at, int count, Strip total);
  }

  /** Runs a pass over a range, strip by strip, and returns the sum of what it added up. */
  static double sweep(DataType type, long from, long length, int task, Pass pass) {
    return Parallel.sum(
        Parallel.pieces(length, task),
        index -> {
          long start = from + (long) index * task;
          long end = Math.min(from + length, start + task);
          try (Scratch scratch = Scratch.borrow(type)) {
            Strip total = scratch.strip(0).zero((int) Math.min(Strip.CAPACITY, end - start));
            for (long at = start; at < end; at += Strip.CAPACITY) {
              pass.run(scratch, at, (int) Math.min(Strip.CAPACITY, end - at), total);
            }
            return total.sum();
          }
        });
  }

  private static double sweep(INDArray x, Pass pass) {
    return sweep(x.dataType(), 0, x.length(), TASK, pass);
  }

  private static double sweepSlice(INDArray x, int slice, Pass pass) {
    return sweep(x.dataType(), slice * sliceLength(x), sliceLength(x), TASK, pass);
  }

  /** Runs a pass over the first frontal slice; the pass visits the others itself. */
  static void sweepTubes(INDArray x, Pass pass) {
    sweep(x.dataType(), 0, sliceLength(x), TASK / 8, pass);
  }

  static long sliceLength(INDArray x) {
    return x.size(0) * x.size(1);
  }

  @Override
  public void difference(INDArray a, INDArray b, @Nullable INDArray c, INDArray out) {
    HostMemory first = HostMemory.reading(a);
    List<HostMemory> others =
        (c == null ? Stream.of(b) : Stream.of(b, c)).map(HostMemory::reading).toList();
    HostMemory result = HostMemory.writing(out);
    sweep(
        a,
        (scratch, at, count, total) -> {
          Strip rest = scratch.strip(1).load(first, at, count);
          for (HostMemory other : others) {
            rest.addScaled(scratch.strip(2).load(other, at, count), -1);
          }
          rest.store(result, at);
        });
  }

  @Override
  public double advance(INDArray data, INDArray target, List<INDArray> parts, double ratio) {
    HostMemory dataMemory = HostMemory.reading(data);
    HostMemory targetMemory = HostMemory.writing(target);
    List<HostMemory> partMemories = parts.stream().map(HostMemory::reading).toList();
    return sweep(
        data,
        (scratch, at, count, total) -> {
          Strip fit = scratch.strip(1).load(partMemories.get(0), at, count);
          for (int i = 1; i < partMemories.size(); i++) {
            fit.addScaled(scratch.strip(2).load(partMemories.get(i), at, count), 1);
          }
          Strip multiplier = scratch.strip(2).load(targetMemory, at, count).addScaled(fit, -1);
          Strip observed = scratch.strip(3).load(dataMemory, at, count);
          total.addSquares(fit.addScaled(observed, -1));
          observed.addScaled(multiplier, ratio).store(targetMemory, at);
        });
  }

  @Override
  public void keepWhere(INDArray mask, INDArray x, @Nullable INDArray otherwise) {
    HostMemory keep = HostMemory.reading(mask);
    HostMemory memory = HostMemory.writing(x);
    HostMemory other = otherwise == null ? null : HostMemory.reading(otherwise);
    sweep(
        x,
        (scratch, at, count, total) -> {
          Strip kept = scratch.strip(1).load(keep, at, count);
          Strip values = scratch.strip(2).load(memory, at, count).multiply(kept);
          if (other != null) {
            Strip fill = scratch.strip(3).load(other, at, count);
            values.addScaled(fill.addScaled(kept.multiply(fill), -1), 1);
          }
          values.store(memory, at);
        });
  }

  @Override
  public void copy(INDArray from, INDArray into) {
    HostMemory source = HostMemory.reading(from);
    HostMemory result = HostMemory.writing(into);
    sweep(
        from,
        (scratch, at, count, total) -> scratch.strip(1).load(source, at, count).store(result, at));
  }

  @Override
  public double sumOfSquares(INDArray x) {
    HostMemory memory = HostMemory.reading(x);
    return sweep(
        x,
        (scratch, at, count, total) -> total.addSquares(scratch.strip(1).load(memory, at, count)));
  }

  @Override
  public void softThreshold(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    sweep(
        x,
        (scratch, at, count, total) ->
            scratch.strip(1).load(memory, at, count).softThreshold(threshold).store(memory, at));
  }

  @Override
  public void shrinkTubes(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    long stride = sliceLength(x);
    long slices = x.size(2);
    sweepTubes(
        x,
        (scratch, at, count, total) -> {
          Strip factors = scratch.strip(1).zero(count);
          Strip values = scratch.strip(2);
          for (int p = 0; p < slices; p++) {
            factors.addSquares(values.load(memory, at + p * stride, count));
          }
          factors.toShrinkFactors(threshold);
          for (int p = 0; p < slices; p++) {
            values
                .load(memory, at + p * stride, count)
                .multiply(factors)
                .store(memory, at + p * stride);
          }
        });
  }

  @Override
  public double[] frameSquares(INDArray x) {
    HostMemory memory = HostMemory.reading(x);
    double[] squares = new double[(int) x.size(1)];
    Parallel.forEach(
        squares.length,
        frame ->
            squares[frame] =
                sweepFrame(
                    x,
                    frame,
                    (scratch, at, count, total) ->
                        total.addSquares(scratch.strip(1).load(memory, at, count))));
    return squares;
  }

  @Override
  public void scaleFrames(INDArray x, double[] factors) {
    HostMemory memory = HostMemory.writing(x);
    Parallel.forEach(
        factors.length,
        frame ->
            sweepFrame(
                x,
                frame,
                (scratch, at, count, total) ->
                    scratch
                        .strip(2)
                        .setScaled(scratch.strip(1).load(memory, at, count), factors[frame])
                        .store(memory, at)));
  }

  private static double sweepFrame(INDArray x, int frame, Pass pass) {
    double sum = 0;
    for (int p = 0; p < x.size(2); p++) {
      sum += sweep(x.dataType(), p * sliceLength(x) + frame * x.size(0), x.size(0), TASK, pass);
    }
    return sum;
  }

  @Override
  public double[] sample(INDArray x, int slice, int stride) {
    HostMemory memory = HostMemory.reading(x);
    long start = slice * sliceLength(x);
    double[] sample = new double[Parallel.pieces(sliceLength(x), stride)];
    Arrays.setAll(sample, i -> memory.get(start + (long) i * stride));
    return sample;
  }

  @Override
  public double clippedSum(INDArray x, int slice, double scale, double shift) {
    HostMemory memory = HostMemory.reading(x);
    return sweepSlice(
        x,
        slice,
        (scratch, at, count, total) ->
            total.addClipped(scratch.strip(1).load(memory, at, count), scale, shift));
  }

  @Override
  public void thresholdAndLimit(INDArray x, int slice, double threshold, double factor) {
    HostMemory memory = HostMemory.writing(x);
    sweepSlice(
        x,
        slice,
        (scratch, at, count, total) -> {
          Strip before = scratch.strip(1).load(memory, at, count);
          scratch
              .strip(2)
              .setScaled(before, 1)
              .softThreshold(threshold)
              .limitTo(before, factor)
              .store(memory, at);
        });
  }

  @Override
  public void transformTubes(INDArray x, TubeBasis basis, boolean inverse) {
    if (!basis.isIdentity()) {
      HostTubes.transform(x, basis, inverse);
    }
  }

  @Override
  public double[] gram(INDArray x, SpectralSlice slice, DataType precision) {
    return new HostSlice(x, slice).gram(precision);
  }

  @Override
  public void multiply(INDArray x, SpectralSlice slice, List<INDArray> factors) {
    new HostSlice(x, slice).multiply(factors);
  }

  @Override
  public void forEachSlice(int count, IntConsumer job) {
    Backend.withSerialBlas(() -> Parallel.forEach(count, job));
  }
}
