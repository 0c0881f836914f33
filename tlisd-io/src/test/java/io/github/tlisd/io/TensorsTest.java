package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import us.hebi.matlab.mat.format.Mat5;

class TensorsTest {
  /** Entry (i, j, p) of a 2 × 3 × 4 array holds 100i + 10j + p. */
  private static byte[] npy(String type, boolean fortran) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': (2, 3, 4), }\n";
    ByteBuffer file =
        ByteBuffer.allocate(10 + header.length() + 24 * (type.charAt(2) - '0'))
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(StandardCharsets.US_ASCII));
    file.order(type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < 24; k++) {
      int value =
          fortran
              ? 100 * (k % 2) + 10 * (k / 2 % 3) + k / 6
              : 100 * (k / 12) + 10 * (k / 4 % 3) + k % 4;
      switch (type.substring(1)) {
        case "f4" -> file.putFloat(value);
        case "f8" -> file.putDouble(value);
        case "i8" -> file.putLong(value);
        default -> file.put((byte) value);
      }
    }
    return file.array();
  }

  private static Tensor read(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("tensor", ".npy"), bytes);
    try {
      return Tensors.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static void assertIsTheArray(Tensor tensor, DataType type) {
    assertThat(tensor.type()).isEqualTo(type);
    assertThat(tensor.array().shape()).containsExactly(2, 3, 4);
    for (int k = 0; k < 24; k++) {
      assertThat(tensor.get(k % 2, k / 2 % 3, k / 6))
          .isEqualTo(100 * (k % 2) + 10 * (k / 2 % 3) + k / 6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<f4, true",
    "<f4, false",
    "<f8, true",
    "<f8, false",
    ">f8, false",
    ">f4, true",
    "<i8, false",
    "|u1, false"
  })
  void readsEveryLayoutAndWritesItBack(String type, boolean fortran, @TempDir Path folder)
      throws IOException {
    DataType expected = type.endsWith("f4") ? DataType.FLOAT : DataType.DOUBLE;
    Tensor tensor = read(npy(type, fortran));
    assertIsTheArray(tensor, expected);
    Tensors.writeNpy(tensor, folder.resolve("a.npy"));
    assertIsTheArray(Tensors.read(folder.resolve("a.npy")), expected);
    Tensors.writeMat(tensor, "D", folder.resolve("a.mat"));
    assertIsTheArray(Tensors.read(folder.resolve("a.mat")), expected);
  }

  @Test
  void aMatFileWithSeveralMatricesNeedsAName(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("two.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("A", Mat5.newMatrix(2, 2))
            .addArray("B", Mat5.newMatrix(5, 3))
            .addArray("n", Mat5.newScalar(1)),
        file.toFile());
    assertThatThrownBy(() -> Tensors.read(file)).hasMessageContaining("name one of [A, B, n]");
    assertThat(Tensors.readMat(file, "B").n1()).isEqualTo(5);
    assertThatThrownBy(() -> read(Arrays.copyOf(Files.readAllBytes(file), 150)))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> read("MATLAB 7.3 MAT-file".getBytes(StandardCharsets.US_ASCII)))
        .hasMessageContaining("save -v7");
  }

  @Property(seed = "1", tries = 1000)
  void damagedBytesGiveATensorOrAClearError(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    byte[] bytes = npy("<f4", random.nextBoolean());
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      bytes[random.nextInt(80)] =
          (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
    }
    Throwable thrown =
        catchThrowable(
            () ->
                read(Arrays.copyOf(
                        bytes, random.nextInt(4) > 0 ? bytes.length : random.nextInt(bytes.length)))
                    .close());
    assertThat(thrown)
        .satisfiesAnyOf(
            none -> assertThat(none).isNull(),
            error ->
                assertThat(error)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageMatching("Cannot read .*; .*"));
  }
}
