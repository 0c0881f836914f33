package io.github.tlisd.core;

/** The transform along mode 3 under which tensors multiply slice by slice. */
public enum TubeTransform {
  /** The unnormalised discrete Fourier transform: Kilmer and Martin's t-product, the default. */
  FFT,
  /** The orthonormal DCT-II. It is real, so slices cost less. */
  DCT,
  /** No transform: every frontal slice stands alone. */
  NONE
}
