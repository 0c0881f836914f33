package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class TensorAlgebraTest {
  @Property(seed = "1")
  void productIsTheBlockCirculantProduct(@ForAll long seed) {
    Tensor a = Samples.awkward(seed);
    Tensor b = Samples.gaussian(seed, a.n2(), 3, a.n3());
    Tensor expected =
        TensorNuclearNormTest.fold(
            TensorNuclearNormTest.blockCirculant(a)
                .multiply(TensorNuclearNormTest.blockCirculant(b)),
            a.n1(),
            3,
            a.n3());
    assertThat(Samples.distance(TensorAlgebra.fft().product(a, b), expected)).isLessThan(1e-11);
  }

  @Property(seed = "2")
  void svdRebuildsTheTensorFromOrthonormalFactors(
      @ForAll long seed, @ForAll TubeTransform transform) {
    TensorAlgebra algebra = TensorAlgebra.under(transform);
    Tensor a = Samples.awkward(seed);
    TensorAlgebra.Svd svd = algebra.svd(a);
    Tensor eye = algebra.identity(Math.min(a.n1(), a.n2()), a.n3());
    assertThat(
            Samples.distance(
                algebra.product(algebra.product(svd.u(), svd.s()), algebra.transpose(svd.v())), a))
        .isLessThan(1e-11);
    assertThat(Samples.distance(algebra.product(algebra.transpose(svd.u()), svd.u()), eye))
        .isLessThan(1e-10);
    assertThat(Samples.distance(algebra.product(algebra.transpose(svd.v()), svd.v()), eye))
        .isLessThan(1e-10);
    assertThat(algebra.nuclearNorm(a)).isCloseTo(algebra.nuclearNorm(svd.s()), within(1e-6));
  }

  @Test
  void findsThePlantedRankAndCompletesItsBasis() {
    TensorAlgebra algebra = TensorAlgebra.fft();
    Tensor a = Samples.lowRank(1, 20, 9, 5, 3);
    assertThat(algebra.tubalRank(a)).isEqualTo(3);
    assertThat(algebra.tubalRank(a.copyAs(DataType.FLOAT))).isEqualTo(3);
    Tensor u = algebra.svd(a).u();
    assertThat(Samples.distance(algebra.product(algebra.transpose(u), u), algebra.identity(9, 5)))
        .isLessThan(1e-10);
    assertThatThrownBy(() -> algebra.product(a, a)).hasMessageContaining("(20, 9, 5)");
  }

  @Test
  void arraysOfAnyLayoutGiveTheSameTensor() {
    Tensor a = Samples.gaussian(1, 5, 4, 3);
    assertThat(Samples.entries(Tensor.of(a.array().dup('c')))).isEqualTo(Samples.entries(a));
    INDArray view =
        a.array().get(NDArrayIndex.interval(1, 4), NDArrayIndex.all(), NDArrayIndex.point(2));
    assertThat(Tensor.of(view).get(2, 3, 0)).isEqualTo(a.get(3, 3, 2));
    assertThat(Tensor.of(Nd4j.createFromArray(new int[][] {{1, 2}, {3, 4}})).get(0, 1, 0))
        .isEqualTo(2);
    assertThat(Samples.distance(Tensor.of(a.array().dup('c').permute(2, 1, 0).permute(2, 1, 0)), a))
        .isZero();
    a.close();
    assertThatThrownBy(() -> a.get(0, 0, 0)).hasMessageContaining("closed");
  }
}
