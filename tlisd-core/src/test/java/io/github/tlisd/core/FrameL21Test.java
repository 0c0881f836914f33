package io.github.tlisd.core;

class FrameL21Test extends GroupNormContract {
  @Override
  Regularizer regularizer(Tensor v, long seed) {
    return new FrameL21();
  }

  @Override
  int groupOf(Tensor v, int entry) {
    return entry / v.n1() % v.n2();
  }
}
