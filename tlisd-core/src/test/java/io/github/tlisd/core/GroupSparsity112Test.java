package io.github.tlisd.core;

class GroupSparsity112Test extends GroupNormContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new GroupSparsity112();
  }

  @Override
  int groupOf(Tensor v, int entry) {
    return entry % (v.n1() * v.n2());
  }
}
