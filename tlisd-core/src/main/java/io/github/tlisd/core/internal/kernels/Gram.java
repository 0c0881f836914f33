package io.github.tlisd.core.internal.kernels;

import org.bytedeco.javacpp.DoublePointer;

/**
 * The Gram matrix of a slice on its shorter side, column-major and off the heap. That of a complex
 * slice is Hermitian, with each imaginary part after its real one.
 *
 * @param norm Frobenius's, which bounds every eigenvalue
 */
public record Gram(DoublePointer entries, double norm) implements AutoCloseable {
  /** A thread may form it while it waits within a PointerScope, which must not then free it. */
  public Gram {
    entries.retainReference();
  }

  @Override
  public void close() {
    entries.close();
  }
}
