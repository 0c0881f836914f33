package io.github.tlisd.core.internal.kernels;

import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.blas.params.MMulTranspose;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.OpContext;
import org.nd4j.linalg.api.ops.impl.reduce.Mmul;
import org.nd4j.linalg.factory.Nd4j;

/**
 * ND4J's gemm for one thread that calls it on the same arrays again and again. {@code Nd4j.gemm}
 * builds a native context for each call, which on a tile costs as much as the product.
 */
final class RepeatedProduct {
  private final boolean addsGram;
  private @Nullable Prepared prepared;

  private record Prepared(INDArray a, INDArray b, INDArray c, Mmul operation, OpContext context) {}

  private RepeatedProduct(boolean addsGram) {
    this.addsGram = addsGram;
  }

  /** C = A B. */
  static RepeatedProduct plain() {
    return new RepeatedProduct(false);
  }

  /** C += Aᵀ B. */
  static RepeatedProduct addingGram() {
    return new RepeatedProduct(true);
  }

  @SuppressWarnings("ReferenceEquality") // equals would compare the entries
  void run(INDArray a, INDArray b, INDArray c) {
    if (prepared == null || prepared.a() != a || prepared.b() != b || prepared.c() != c) {
      var operation =
          new Mmul(
              a, b, c, 1, addsGram ? 1 : 0, MMulTranspose.builder().transposeA(addsGram).build());
      OpContext context = Nd4j.getExecutioner().buildContext();
      context.setInputArrays(a, b);
      context.setOutputArrays(c);
      context.setIArguments(operation.iArgs());
      context.setTArguments(operation.tArgs());
      prepared = new Prepared(a, b, c, operation, context);
    }
    Nd4j.exec(prepared.operation(), prepared.context());
  }
}
