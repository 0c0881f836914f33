package io.github.tlisd.core;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.HostMemory;
import org.apache.commons.math3.primes.Primes;

/** Looks at the entries of a tensor. A check says where the first bad one is. */
final class Entries {
  private static final int SAMPLE = 16_000;

  private Entries() {}

  static double finiteNorm(String name, Tensor tensor) {
    double norm = tensor.norm();
    if (Double.isFinite(norm)) {
      return norm;
    }
    HostMemory memory = HostMemory.reading(tensor.array());
    for (long at = 0; at < tensor.array().length(); at++) {
      if (!Double.isFinite(memory.get(at))) {
        throw new InvalidInputException(
            name
                + " holds "
                + memory.get(at)
                + " at "
                + position(tensor, at)
                + ". Replace it, or have NaN taken as missing: nanAsMissing(), or"
                + " --nan-as-missing.");
      }
    }
    throw new InvalidInputException(
        name + " has values too large to square in " + tensor.type() + ". Scale it down.");
  }

  /** Up to 16,000 entries from all over the tensor, the same ones for one shape. */
  static double[] sample(Tensor tensor) {
    long length = tensor.storage().length();
    int step = Parallel.pieces(length, SAMPLE);
    // A prime, so that the sample does not keep to a few pixels of every frame.
    int stride = step == 1 ? 1 : Primes.nextPrime(step + 1);
    return tensor.kernels().sample(tensor.storage(), 0, length, stride);
  }

  /**
   * A copy of the data with zeros where the mask has them, whatever stood there.
   *
   * @param hidingNan whether the mask also gets a zero for each NaN
   */
  static Tensor observedOnly(Tensor data, Tensor observed, boolean hidingNan) {
    Require.that(
        data.shape().equals(observed.shape()),
        "The mask of observed entries has shape %s, but the data has %s",
        observed.shape(),
        data.shape());
    HostMemory mask = HostMemory.writing(observed.array());
    Tensor copy = data.copy();
    HostMemory values = HostMemory.writing(copy.array());
    long length = data.array().length();
    for (long at = 0; at < length; at++) {
      double flag = mask.get(at);
      if (flag == 0 || (flag == 1 && hidingNan && Double.isNaN(values.get(at)))) {
        mask.set(at, 0);
        values.set(at, 0);
      } else if (flag != 1) {
        copy.close();
        throw new InvalidInputException(
            "The mask of observed entries must hold only 0 and 1, but has "
                + flag
                + " at "
                + position(data, at));
      }
    }
    return copy;
  }

  private static String position(Tensor tensor, long at) {
    long column = at / tensor.n1();
    return "(" + at % tensor.n1() + ", " + column % tensor.n2() + ", " + column / tensor.n2() + ")";
  }
}
