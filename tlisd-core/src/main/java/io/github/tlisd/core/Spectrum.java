package io.github.tlisd.core;

import io.github.tlisd.core.internal.dispatch.Dispatch;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import io.github.tlisd.core.internal.linalg.SingularValues;

/**
 * Penalties on the singular values of a tensor's Fourier slices: the mean over the slices of a sum
 * over their values, as the tensor nuclear norm is.
 */
final class Spectrum {
  private Spectrum() {}

  static double penalty(Tensor x, SingularValues.Rule cost) {
    var basis = new TubeBasis(TubeTransform.FFT, x.n3());
    double unit = Math.sqrt(x.n3()) / basis.gain();
    double[][] values = SingularValues.of(Dispatch.kernels(), x.array(), basis);
    double sum = 0;
    for (int slice = 0; slice < values.length; slice++) {
      for (int place = 0; place < values[slice].length; place++) {
        sum += basis.slices().get(slice).parts() * cost.apply(place, unit * values[slice][place]);
      }
    }
    return sum / x.n3();
  }

  /** The prox of such a penalty, given that of its cost. */
  static void shrink(Tensor v, SingularValues.Rule prox) {
    var basis = new TubeBasis(TubeTransform.FFT, v.n3());
    double unit = Math.sqrt(v.n3()) / basis.gain();
    v.noteRank(
        SingularValues.shrink(
            v.kernels(),
            v.storage(),
            basis,
            new SingularValues.Shrinkage(
                0, (place, value) -> prox.apply(place, unit * value) / unit),
            v.spectra()));
  }
}
