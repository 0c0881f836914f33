package io.github.tlisd.core;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.kernels.Backend;
import io.github.tlisd.core.internal.kernels.SpectralSlice;
import io.github.tlisd.core.internal.kernels.TubeBasis;
import io.github.tlisd.core.internal.linalg.ComplexMatrix;
import io.github.tlisd.core.internal.linalg.JacobiSvd;
import io.github.tlisd.core.internal.linalg.SingularValues;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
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
    List<ComplexMatrix> left = spectrum(a);
    List<ComplexMatrix> right = spectrum(b);
    return fromSpectrum(Parallel.map(left.size(), i -> left.get(i).times(right.get(i))), a);
  }

  /** The tensor transpose: the conjugate transpose of every transformed slice. */
  public Tensor transpose(Tensor a) {
    return fromSpectrum(spectrum(a).stream().map(ComplexMatrix::conjugateTranspose).toList(), a);
  }

  /** The (size, size, n3) identity of the t-product, in double. */
  public Tensor identity(int size, int n3) {
    try (Tensor like = Tensor.zeros(DataType.DOUBLE, size, size, n3)) {
      ComplexMatrix eye = ComplexMatrix.zeros(size, size);
      IntStream.range(0, size).forEach(i -> eye.real()[i][i] = 1);
      return fromSpectrum(Collections.nCopies(basis(like).slices().size(), eye), like);
    }
  }

  /** The thin t-SVD, accurate to rounding, computed on the host. The solver does not need it. */
  public Svd svd(Tensor a) {
    List<ComplexMatrix> slices = spectrum(a);
    List<JacobiSvd> parts = Parallel.map(slices.size(), i -> JacobiSvd.of(slices.get(i)));
    return new Svd(
        fromSpectrum(parts.stream().map(JacobiSvd::u).toList(), a),
        fromSpectrum(parts.stream().map(JacobiSvd::s).toList(), a),
        fromSpectrum(parts.stream().map(JacobiSvd::v).toList(), a));
  }

  /** The highest rank of a transformed slice, counting values above 1e-6 of the largest. */
  public int tubalRank(Tensor a) {
    double[][] values = SingularValues.of(Backend.kernels(), a.array(), basis(a));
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
    double[][] values = SingularValues.of(Backend.kernels(), a.array(), basis);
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

  private List<ComplexMatrix> spectrum(Tensor a) {
    Entries.finiteNorm("The tensor", a);
    try (Tensor copy = a.copyAs(DataType.DOUBLE)) {
      Backend.kernels().transformTubes(copy.array(), basis(a), false);
      return basis(a).slices().stream()
          .map(slice -> ComplexMatrix.read(copy.array(), slice))
          .toList();
    }
  }

  private Tensor fromSpectrum(List<ComplexMatrix> matrices, Tensor like) {
    Tensor result =
        Tensor.zeros(like.type(), matrices.get(0).rows(), matrices.get(0).columns(), like.n3());
    List<SpectralSlice> slices = basis(like).slices();
    for (int i = 0; i < slices.size(); i++) {
      matrices.get(i).write(result.array(), slices.get(i));
    }
    Backend.kernels().transformTubes(result.array(), basis(like), true);
    return result;
  }
}
