package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.backend.BlasThreads;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.core.internal.blas.BlasVector;
import io.github.tlisd.core.internal.kernels.Factor;
import io.github.tlisd.core.internal.kernels.Gram;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.Squares;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The kernels for a CPU: vectorised loops over cache-sized strips, on all cores. */
public final class HostKernels implements Kernels {
  private final Sweeps sweeps = new Sweeps();
  private final HostTubes tubes = new HostTubes();
  private final boolean queueing;

  public HostKernels(boolean queueing) {
    this.queueing = queueing;
  }

  @Override
  public boolean onHost() {
    return true;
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

  private Squares sumOverEntries(INDArray x, Sweeps.Pass pass) {
    Squares sum = sweeps.queueSum(x, pass);
    flushUnlessQueueing();
    return sum;
  }

  @Override
  public void difference(INDArray a, INDArray b, @Nullable INDArray c, INDArray out) {
    HostMemory first = HostMemory.reading(a);
    List<HostMemory> others =
        (c == null ? Stream.of(b) : Stream.of(b, c)).map(HostMemory::reading).toList();
    HostMemory result = HostMemory.writing(out);
    onEntries(
        a,
        (scratch, at, count) ->
            addAll(result.vector(at, count).set(first.vector(at, count)), -1, others, at));
  }

  private static BlasVector addAll(BlasVector sum, double factor, List<HostMemory> terms, long at) {
    for (HostMemory term : terms) {
      sum.addScaled(term.vector(at, sum.length()), factor);
    }
    return sum;
  }

  @Override
  public Squares advance(INDArray data, INDArray target, List<INDArray> parts, double ratio) {
    HostMemory dataMemory = HostMemory.reading(data);
    HostMemory targetMemory = HostMemory.writing(target);
    HostMemory first = HostMemory.reading(parts.get(0));
    List<HostMemory> others = parts.stream().skip(1).map(HostMemory::reading).toList();
    return sumOverEntries(
        data,
        (scratch, at, count) -> {
          BlasVector fit = scratch.tile(0, count).vector(0, count).set(first.vector(at, count));
          BlasVector observed = dataMemory.vector(at, count);
          addAll(fit, 1, others, at);
          targetMemory.vector(at, count).addScaled(fit, -1).scale(ratio).addScaled(observed, 1);
          scratch.addToTotal(fit.addScaled(observed, -1).dot(fit));
        });
  }

  @Override
  public void keepWhere(INDArray mask, INDArray x, @Nullable INDArray otherwise) {
    HostMemory keep = HostMemory.reading(mask);
    HostMemory memory = HostMemory.writing(x);
    HostMemory other = otherwise == null ? null : HostMemory.reading(otherwise);
    onEntries(
        x,
        (scratch, at, count) -> {
          Strip kept = scratch.strip(1).load(keep, at, count);
          Strip values = scratch.strip(2).load(memory, at, count);
          if (other == null) {
            values.multiply(kept);
          } else {
            values.blend(kept, scratch.strip(3).load(other, at, count));
          }
          values.store(memory, at);
        });
  }

  @Override
  public void copy(INDArray from, INDArray into) {
    if (from.dataType() != into.dataType()) {
      convert(from, into);
      return;
    }
    HostMemory source = HostMemory.reading(from);
    HostMemory result = HostMemory.writing(into);
    onEntries(from, (scratch, at, count) -> result.vector(at, count).set(source.vector(at, count)));
  }

  @Override
  public void addScaled(INDArray x, double factor, INDArray y) {
    HostMemory sum = HostMemory.writing(x);
    HostMemory term = HostMemory.reading(y);
    onEntries(
        x, (scratch, at, count) -> sum.vector(at, count).addScaled(term.vector(at, count), factor));
  }

  private void convert(INDArray from, INDArray into) {
    HostMemory source = HostMemory.reading(from);
    HostMemory result = HostMemory.writing(into);
    onEntries(
        from, (scratch, at, count) -> scratch.strip(1).load(source, at, count).store(result, at));
  }

  @Override
  public double sumOfSquares(INDArray x) {
    return dot(x, x);
  }

  @Override
  public double dot(INDArray x, INDArray y) {
    HostMemory first = HostMemory.reading(x);
    HostMemory second = HostMemory.reading(y);
    return sumOverEntries(
            x,
            (scratch, at, count) ->
                scratch.addToTotal(first.vector(at, count).dot(second.vector(at, count))))
        .total();
  }

  @Override
  public void softThreshold(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    onEntries(
        x,
        (scratch, at, count) ->
            scratch.strip(1).load(memory, at, count).softThreshold(threshold).store(memory, at));
  }

  @Override
  public void shrinkTubes(INDArray x, double threshold) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Kernels.sliceLength(x);
    long slices = x.size(2);
    onTubes(
        x,
        (scratch, at, count) -> {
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
                    (scratch, at, count) ->
                        scratch.addToTotal(
                            memory.vector(at, count).dot(memory.vector(at, count)))));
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
                x, frame, (scratch, at, count) -> memory.vector(at, count).scale(factors[frame])));
  }

  private static double sweepFrame(INDArray x, int frame, Sweeps.Pass pass) {
    double sum = 0;
    for (int p = 0; p < x.size(2); p++) {
      sum +=
          Sweeps.over(
              x.dataType(), p * Kernels.sliceLength(x) + frame * x.size(0), x.size(0), pass);
    }
    return sum;
  }

  @Override
  public double[] sample(INDArray x, long start, long length, int stride) {
    sweeps.flushFor(x);
    HostMemory memory = HostMemory.reading(x);
    double[] sample = new double[Parallel.pieces(length, stride)];
    if (stride == 1) {
      memory.read(start, sample, sample.length);
    } else {
      Arrays.setAll(sample, i -> memory.get(start + (long) i * stride));
    }
    return sample;
  }

  @Override
  public double clippedSum(INDArray x, int slice, double scale, double shift) {
    flush();
    HostMemory memory = HostMemory.reading(x);
    return Sweeps.overSlice(
        x,
        slice,
        (scratch, at, count) ->
            scratch.sums(count).addClipped(scratch.strip(1).load(memory, at, count), scale, shift));
  }

  @Override
  public void thresholdAndLimit(INDArray x, double[] thresholds, double[] factors) {
    HostMemory memory = HostMemory.writing(x);
    long stride = Kernels.sliceLength(x);
    onEntries(
        x,
        (scratch, at, count) -> {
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
      onTubes(x, tubes.transform(x, basis, inverse));
    }
  }

  @Override
  public Gram gram(INDArray x, SpectralSlice slice, DataType precision) {
    flush();
    return new SliceGram(HostSlice.of(x, slice), precision).form();
  }

  @Override
  public void project(INDArray x, SpectralSlice slice, Factor root) {
    flush();
    new SliceProjection(HostSlice.of(x, slice)).project(root);
  }

  @Override
  public void forEachSlice(int count, IntConsumer job) {
    flush();
    BlasThreads.off(
        () -> {
          Parallel.forEach(count, job);
          return count;
        });
  }
}
