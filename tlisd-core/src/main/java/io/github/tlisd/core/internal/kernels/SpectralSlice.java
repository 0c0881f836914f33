package io.github.tlisd.core.internal.kernels;

/**
 * One distinct frontal slice of a transformed tensor. A complex one keeps its real part at {@code
 * first} and its imaginary part in the next slice, and also stands for its conjugate.
 */
public record SpectralSlice(int first, boolean complex) {
  public int parts() {
    return complex ? 2 : 1;
  }
}
