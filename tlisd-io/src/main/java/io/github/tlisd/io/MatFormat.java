package io.github.tlisd.io;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.io.internal.AtomicFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** MATLAB's level 5 files, which MATLAB writes up to {@code save -v7}. */
final class MatFormat {
  private static final int HEADER = 128;

  private MatFormat() {}

  private static String header(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADER), StandardCharsets.ISO_8859_1);
    }
  }

  static Tensor read(Path file, @Nullable String variable) throws IOException {
    if (header(file).startsWith("MATLAB 7.3")) {
      return Hdf5MatFormat.read(file, variable);
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
        Source source = Sources.wrapInputStream(in);
        MatFile mat = Mat5.newReader(source).readMat()) {
      Map<String, Matrix> matrices = new TreeMap<>();
      for (MatFile.Entry entry : mat.getEntries()) {
        if (entry.getValue() instanceof Matrix matrix
            && (variable == null
                ? Arrays.stream(matrix.getDimensions()).filter(side -> side > 1).count() > 1
                : entry.getName().equals(variable))) {
          matrices.put(entry.getName(), matrix);
        }
      }
      List<String> names = new ArrayList<>();
      mat.getEntries().forEach(entry -> names.add(entry.getName()));
      return tensor(Variables.only(matrices, variable, names));
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | AssertionError e) {
      throw new IOException(
          "it is damaged, or too large for the memory; save it again with save -v7", e);
    }
  }

  private static Tensor tensor(Matrix matrix) throws IOException {
    int[] sides = matrix.getDimensions();
    if (sides.length > 3 || matrix.isComplex()) {
      throw new IOException(Variables.NOT_A_TENSOR);
    }
    Tensor tensor =
        Tensor.zeros(
            matrix.getType() == MatlabType.Single ? DataType.FLOAT : DataType.DOUBLE,
            sides[0],
            sides[1],
            sides.length == 3 ? sides[2] : 1);
    HostMemory memory = HostMemory.writing(tensor.array());
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) -> memory.set((long) column * sides[0] + row, real));
      return tensor;
    }
    boolean unsigned = matrix.getType() == MatlabType.UInt64;
    for (int i = 0, length = matrix.getNumElements(); i < length; i++) {
      double value = matrix.getDouble(i);
      memory.set(i, unsigned && value < 0 ? value + 0x1p64 : value);
    }
    return tensor;
  }

  static void write(Tensor tensor, String variable, Path file) {
    Require.that(
        variable.matches("[A-Za-z]\\w{0,62}"),
        "\"%s\" is no MATLAB name; use a letter, then letters, digits or _",
        variable);
    long length = tensor.array().length();
    Require.that(
        length * tensor.type().width() < Integer.MAX_VALUE - 1024,
        "%s is over the 2 GiB of a .mat variable; write .npy",
        tensor);
    HostMemory memory = HostMemory.reading(tensor.array());
    AtomicFiles.write(
        file,
        out -> {
          try (Matrix matrix =
              Mat5.newMatrix(
                  new int[] {tensor.n1(), tensor.n2(), tensor.n3()},
                  memory.isFloat() ? MatlabType.Single : MatlabType.Double)) {
            for (int i = 0; i < length; i++) {
              matrix.setDouble(i, memory.get(i));
            }
            Mat5.newWriter(Sinks.wrapNonSeeking(out))
                .setDeflateLevel(Deflater.NO_COMPRESSION)
                .writeMat(Mat5.newMatFile().addArray(variable, matrix));
          }
        });
  }
}
