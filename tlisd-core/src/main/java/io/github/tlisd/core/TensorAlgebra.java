package io.github.tlisd.core;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.dispatch.Dispatch;
import io.github.tlisd.core.internal.kernels.Kernels;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import io.github.tlisd.core.internal.linalg.Lapack;
import io.github.tlisd.core.internal.linalg.Matrix;
import io.github.tlisd.core.internal.linalg.SingularValues;
import io.github.tlisd.core.internal.linalg.SliceMatrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * The t-product and what follows from it, under one mode-3 transform. Every method leaves its
 * arguments unchanged.
 */
public final class TensorAlgebra {
  /** Ranks come from Gram matrices in double, which resolve about 3e-8 of the largest value. */
  private static final double RANK_TOLERANCE = 1e-6;

  private final TubeTransform transform;

  /** A thin t-SVD: A = U * S * Vᵀ, with U and V orthonormal and S diagonal in every slice. */
  public record Svd(Tensor u, Tensor s, Tensor v) {}

  private TensorAlgebra(TubeTransform transform) {
    this.transform = Objects.requireNonNull(transform);
  }

  /** The usual algebra, under the FFT. */
  public static TensorAlgebra fft() {
    return under(TubeTransform.FFT);
  }

  /** The algebra under that transform. */
  public static TensorAlgebra under(TubeTransform transform) {
    return new TensorAlgebra(transform);
  }

  /**
   * The t-product of an (n1, n, n3) and an (n, n2, n3) tensor, computed on the host.
   *
   * @throws InvalidInputException if the shapes do not fit
   */
  public Tensor product(Tensor a, Tensor b) {
    Require.that(
        a.n2() == b.n1() && a.n3() == b.n3(),
        "Cannot multiply shapes %s and %s: the first's n2 must be the second's n1, and n3 must"
            + " match",
        a.shape(),
        b.shape());
    Tensor product = Tensor.zeros(a.type(), a.n1(), b.n2(), a.n3());
    sliceBySlice(
        List.of(a, b),
        List.of(product),
        (slice, given) -> List.of(given.get(0).times(given.get(1))));
    return product;
  }

  /** The tensor transpose: the conjugate transpose of every transformed slice. */
  public Tensor transpose(Tensor a) {
    Tensor transpose = Tensor.zeros(a.type(), a.n2(), a.n1(), a.n3());
    sliceBySlice(List.of(a), List.of(transpose), (slice, given) -> List.of(given.get(0).adjoint()));
    return transpose;
  }

  /** The (size, size, n3) identity of the t-product, in double. */
  public Tensor identity(int size, int n3) {
    Tensor identity = Tensor.zeros(DataType.DOUBLE, size, size, n3);
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    sliceBySlice(
        List.of(),
        List.of(identity),
        (slice, given) -> List.of(Matrix.diagonal(ones, slice.complex())));
    return identity;
  }

  /** The thin t-SVD, accurate to rounding, computed on the host. The solver does not need it. */
  public Svd svd(Tensor a) {
    int rank = Math.min(a.n1(), a.n2());
    List<Tensor> parts =
        IntStream.of(a.n1(), rank, a.n2())
            .mapToObj(rows -> Tensor.zeros(a.type(), rows, rank, a.n3()))
            .toList();
    sliceBySlice(
        List.of(a),
        parts,
        (slice, given) -> {
          Lapack.Svd svd = Lapack.svd(given.get(0));
          return List.of(svd.u(), Matrix.diagonal(svd.values(), slice.complex()), svd.v());
        });
    return new Svd(parts.get(0), parts.get(1), parts.get(2));
  }

  /** The highest rank of a transformed slice, counting values above 1e-6 of the largest. */
  public int tubalRank(Tensor a) {
    double[][] values = SingularValues.of(Dispatch.kernels(), a.array(), basis(a));
    double cut =
        RANK_TOLERANCE * Arrays.stream(values).mapToDouble(slice -> slice[0]).max().orElse(0);
    return Arrays.stream(values)
        .mapToInt(slice -> (int) Arrays.stream(slice).filter(value -> value > cut).count())
        .max()
        .orElse(0);
  }

  /**
   * The tensor nuclear norm: under the FFT, the mean nuclear norm of the Fourier slices. Other
   * transforms are put on the same scale, Σ‖slice‖⁎ / √n3 in orthonormal form, so that one λ suits
   * them all. Singular values are accurate to about 3e-8 of the largest.
   */
  public double nuclearNorm(Tensor a) {
    TubeBasis basis = basis(a);
    double[][] values = SingularValues.of(Dispatch.kernels(), a.array(), basis);
    List<SpectralSlice> slices = basis.slices();
    double sum =
        IntStream.range(0, values.length)
            .mapToDouble(i -> slices.get(i).parts() * Arrays.stream(values[i]).sum())
            .sum();
    return sum / (basis.gain() * Math.sqrt(a.n3()));
  }

  @Override
  public String toString() {
    return "TensorAlgebra[" + transform + "]";
  }

  private TubeBasis basis(Tensor a) {
    return new TubeBasis(transform, a.n3());
  }

  /** Fills each transformed slice of the results from those of the arguments. */
  private void sliceBySlice(
      List<Tensor> arguments,
      List<Tensor> results,
      BiFunction<SpectralSlice, List<Matrix>, List<Matrix>> step) {
    Backend.requireOpenBlas("The t-product and the t-SVD");
    arguments.forEach(argument -> Entries.finiteNorm("The tensor", argument));
    TubeBasis basis = basis(results.get(0));
    List<SpectralSlice> slices = basis.slices();
    Kernels kernels = Dispatch.kernels();
    List<Tensor> spectra =
        arguments.stream().map(argument -> argument.copyAs(DataType.DOUBLE)).toList();
    try {
      spectra.forEach(spectrum -> kernels.transformTubes(spectrum.array(), basis, false));
      kernels.forEachSlice(
          slices.size(),
          index -> {
            SpectralSlice slice = slices.get(index);
            var scope = new PointerScope();
            try (scope) {
              List<Matrix> made =
                  step.apply(
                      slice,
                      spectra.stream()
                          .map(spectrum -> SliceMatrices.read(spectrum.array(), slice))
                          .toList());
              for (int k = 0; k < made.size(); k++) {
                SliceMatrices.writeInto(made.get(k), results.get(k).array(), slice);
              }
            }
          });
    } finally {
      spectra.forEach(Tensor::close);
    }
    results.forEach(result -> kernels.transformTubes(result.array(), basis, true));
  }
}
