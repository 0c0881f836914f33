package io.github.tlisd.core.internal.kernels;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The seam between the algorithms and the hardware: every pass over a whole tensor. Arrays are
 * dense and column-major, shaped (n1, n2, n3), and are changed in place.
 */
public interface Kernels {
  /** The entries of one frontal slice. */
  static long sliceLength(INDArray x) {
    return x.size(0) * x.size(1);
  }

  /** Whether these run on the CPU, where OpenBLAS can be called directly. */
  boolean onHost();

  /**
   * Runs what queueing kernels have put off. Every other method that needs finished values does so
   * itself.
   */
  default void flush() {}

  /** Forgets what has been put off, when its arrays are about to be freed. */
  default void discard() {}

  /** Sets out = a - b - c, where a missing c counts as zero. */
  void difference(INDArray a, INDArray b, @Nullable INDArray c, INDArray out);

  /**
   * The multiplier update, on target = D + Y/μ. With fit = L + S + C, it sets target = D + ratio ×
   * (target - fit), where ratio is the old μ over the new, and returns ‖D - fit‖².
   */
  Squares advance(INDArray data, INDArray target, List<INDArray> parts, double ratio);

  /** Keeps x where the mask is 1; where it is 0, takes the other array's entry, or zero. */
  void keepWhere(INDArray mask, INDArray x, @Nullable INDArray otherwise);

  void copy(INDArray from, INDArray into);

  /** Adds factor × y to x. */
  void addScaled(INDArray x, double factor, INDArray y);

  double sumOfSquares(INDArray x);

  double dot(INDArray x, INDArray y);

  void softThreshold(INDArray x, double threshold);

  /** Shortens every mode-3 tube by the threshold. */
  void shrinkTubes(INDArray x, double threshold);

  /** The squared norm of every lateral slice. */
  double[] frameSquares(INDArray x);

  void scaleFrames(INDArray x, double[] factors);

  /** Every stride-th entry of a range, in storage order. */
  double[] sample(INDArray x, long start, long length, int stride);

  /** Every stride-th entry of one frontal slice. */
  default double[] sample(INDArray x, int slice, int stride) {
    return sample(x, slice * sliceLength(x), sliceLength(x), stride);
  }

  /** The sum over one frontal slice of clip(scale × |x| - shift, 0, 1). */
  double clippedSum(INDArray x, int slice, double scale, double shift);

  /**
   * With each frontal slice's own values, sets |x| = min(max(|x| - threshold, 0), factor × |x|).
   */
  void thresholdAndLimit(INDArray x, double[] thresholds, double[] factors);

  /** Applies a transform, or its inverse, to every mode-3 tube. */
  void transformTubes(INDArray x, TubeBasis basis, boolean inverse);

  /** The caller closes it. */
  Gram gram(INDArray x, SpectralSlice slice, DataType precision);

  /**
   * Multiplies the slice, with its longer side down, by a matrix and then by its adjoint. The
   * matrix may have no columns. For a complex slice it has twice the rows: on a CPU it is complex,
   * with each imaginary part after its real one, and elsewhere it is real and acts on [A B].
   */
  void project(INDArray x, SpectralSlice slice, Factor root);

  /** Runs a job for each slice, at the same time where the hardware gains by it. */
  void forEachSlice(int count, IntConsumer job);
}
