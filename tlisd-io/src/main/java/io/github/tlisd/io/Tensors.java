package io.github.tlisd.io;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.nio.file.Path;

/**
 * Tensors as NumPy .npy and MATLAB .mat files, shaped (n1, n2, n3); a matrix reads as one slice.
 * Float stays float, and every other real type becomes double. A file that cannot be used throws
 * {@link InvalidInputException}.
 */
public final class Tensors {
  private Tensors() {}

  /** Reads a .npy file, or the only numeric matrix of a .mat file, recognised by content. */
  public static Tensor read(Path file) {
    return FileErrors.reading(
        file, () -> MatFormat.recognises(file) ? MatFormat.read(file, null) : NpyFormat.read(file));
  }

  /** Reads that variable of a .mat file of version 5 to 7. */
  public static Tensor readMat(Path file, String variable) {
    return FileErrors.reading(file, () -> MatFormat.read(file, variable));
  }

  /** Writes a .npy file in Fortran order. */
  public static void writeNpy(Tensor tensor, Path file) {
    AtomicFiles.write(file, out -> NpyFormat.write(tensor, out));
  }

  /** Writes a version 5 .mat file with one variable, of less than 2 GiB. */
  public static void writeMat(Tensor tensor, String variable, Path file) {
    MatFormat.write(tensor, variable, file);
  }
}
