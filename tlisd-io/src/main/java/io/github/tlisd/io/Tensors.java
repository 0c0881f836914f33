package io.github.tlisd.io;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Tensors as NumPy .npy and .npz and MATLAB .mat files, shaped (n1, n2, n3); a matrix reads as one
 * slice. Float and float16 become float, and every other real type becomes double. A file that
 * cannot be used throws {@link InvalidInputException}.
 */
public final class Tensors {
  private Tensors() {}

  /**
   * Reads a .npy file, or the only numeric matrix of a .npz or .mat file, recognised by content.
   */
  public static Tensor read(Path file) {
    return FileErrors.reading(file, () -> readAny(file, null));
  }

  /** Reads that variable of a .npz or .mat file. */
  public static Tensor read(Path file, String variable) {
    return FileErrors.reading(file, () -> readAny(file, variable));
  }

  private static Tensor readAny(Path file, @Nullable String variable) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(6), StandardCharsets.ISO_8859_1);
    }
    if (start.startsWith("PK")) {
      return NpyFormat.readArchive(file, variable);
    }
    if (start.equals("MATLAB")) {
      return MatFormat.read(file, variable);
    }
    if (variable != null && start.endsWith("NUMPY")) {
      throw new IOException("a .npy file has no variables; name none");
    }
    return NpyFormat.read(file);
  }

  /** Reads that variable of a .mat file, dense or sparse, of version 5 to 7.3. */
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
