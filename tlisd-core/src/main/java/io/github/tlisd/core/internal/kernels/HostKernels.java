package io.github.tlisd.core.internal.kernels;

import io.github.tlisd.core.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The kernels for a CPU: vectorised loops over cache-sized strips, on all cores. */
final class HostKernels implements Kernels {
  private final Sweeps sweeps = new Sweeps();
  private final boolean queueing;

  HostKernels(boolean queueing) {
    this.queueing = queueing;
  }

  @Override
  public void flush() {
    sweeps.flush();
  }

  @Override
  public void discard() {
    sweeps.discard();
  }

  private void onEntries(INDArray x, Sweeps.Pass pass) {
    sweeps.queueEntries(x, pass);
    flushUnlessQueueing();
  }

  private void onTubes(INDArray x, Sweeps.Pass pass) {
    sweeps.queueTubes(x, pass);
    flushUnlessQueueing();
  }

  private void flushUnlessQueueing() {
    if (!queueing) {
      flush();
    }
  }

  private double sumOverEntries(INDArray x, Sweeps.Pass pass) {
    sweeps.queueEntries(x, pass);
    return sweeps.flush();
  }

  @Override
  public void difference(INDArray a, INDArray b, @Nullable INDArray c, INDArray out) {
    HostMemory first = HostMemory.reading(a);
    HostMemory[] others =
        (c == null ? Stream.of(b) : Stream.of(b, c))
            .map(HostMemory::reading)
            .toArray(HostMemory[]::new);
    HostMemory result = HostMemory.writing(out);
    onEntries(
        a,
        (scratch, at, count, total) ->
            addAll(scratch.strip(1).load(first, at, count), -1, others, scratch, at)
                .store(result, at));
  }

  /** Adds factor times each array's strip, two at a time. It uses strips 2 and 3. */
  private static Strip addAll(
      Strip sum, double factor, HostMemory[] terms, Scratch scratch, long at) {
    for (int i = 0; i < terms.length; i += 2) {
      Strip term = scratch.strip(2).load(terms[i], at, sum.length);
      if (i + 1 < terms.length) {
        sum.addScaled(term, factor, scratch.strip(3).load(terms[i + 1], at, sum.length), factor);
      } else {
        sum.addScaled(term, factor);
      }
    }
    return sum;
  }

  @Override
  public double advance(INDArray data, INDArray target, List<INDArray> parts, double ratio) {
    HostMemory dataMemory = HostMemory.reading(data);
    HostMemory targetMemory = HostMemory.writing(target);
    HostMemory first = HostMemory.reading(parts.get(0));
    HostMemory[] others =
        parts.stream().skip(1).map(HostMemory::reading).toArray(HostMemory[]::new);
    return sumOverEntries(
        data,
        (scratch, at, count, total) -> {
          Strip fit = addAll(scratch.strip(1).load(first, at, count), 1, others, scratch, at);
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
    onEntries(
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
    onEntries(
        from,
        (scratch, at, count, total) -> scratch.strip(1).load(source, at, count).store(result, at));
  }

  @Override
  public double sumOfSquares(INDArray x) {
    HostMemory memory = HostMemory.reading(x);
    return sumOverEntries(
        x,
        (scratch, at, count, total) -> total.addSquares(scratch.strip(1).load(memory, at, count)));
  }

  @Override
  public double dot(INDArray x, INDArray y) {
    HostMemory first = HostMemory.reading(x);
    HostMemory second = HostMemory.reading(y);
    return sumOverEntries(
        x,
        (scratch, at, count, total) -> {
          Strip products =
              scratch
                  .strip(1)
                  .load(first, at, count)
                  .multiply(scratch.strip(2).load(second, at, count));
          total.addScaled(products, 1);
        });
  }

  @Override
  public void softThreshold(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    onEntries(
        x,
        (scratch, at, count, total) ->
            scratch.strip(1).load(memory, at, count).softThreshold(threshold).store(memory, at));
  }

  @Override
  public void shrinkTubes(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Sweeps.sliceLength(x);
    long slices = x.size(2);
    onTubes(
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
    flush();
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
    flush();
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

  private static double sweepFrame(INDArray x, int frame, Sweeps.Pass pass) {
    double sum = 0;
    for (int p = 0; p < x.size(2); p++) {
      sum +=
          Sweeps.over(x.dataType(), p * Sweeps.sliceLength(x) + frame * x.size(0), x.size(0), pass);
    }
    return sum;
  }

  @Override
  public double[] sample(INDArray x, long start, long length, int stride) {
    flush();
    HostMemory memory = HostMemory.reading(x);
    double[] sample = new double[Parallel.pieces(length, stride)];
    Arrays.setAll(sample, i -> memory.get(start + (long) i * stride));
    return sample;
  }

  @Override
  public double clippedSum(INDArray x, int slice, double scale, double shift) {
    flush();
    HostMemory memory = HostMemory.reading(x);
    return Sweeps.overSlice(
        x,
        slice,
        (scratch, at, count, total) ->
            total.addClipped(scratch.strip(1).load(memory, at, count), scale, shift));
  }

  @Override
  public void thresholdAndLimit(INDArray x, double[] thresholds, double[] factors) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Sweeps.sliceLength(x);
    onEntries(
        x,
        (scratch, at, count, total) -> {
          int slice = (int) (at / stride);
          scratch
              .strip(1)
              .load(memory, at, count)
              .thresholdAndLimit(thresholds[slice], factors[slice])
              .store(memory, at);
        });
  }

  @Override
  public void transformTubes(INDArray x, TubeBasis basis, boolean inverse) {
    if (!basis.isIdentity()) {
      onTubes(x, HostTubes.transform(x, basis, inverse));
    }
  }

  @Override
  public double[] gram(INDArray x, SpectralSlice slice, DataType precision) {
    flush();
    return new HostSlice(x, slice).gram(precision);
  }

  @Override
  public void multiply(INDArray x, SpectralSlice slice, List<INDArray> factors) {
    flush();
    new HostSlice(x, slice).multiply(factors);
  }

  @Override
  public void forEachSlice(int count, IntConsumer job) {
    flush();
    BlasThreads.off(() -> Parallel.forEach(count, job));
  }
}
