package io.github.tlisd.io;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.kernels.HostMemory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nd4j.linalg.api.buffer.DataType;

/** NumPy's .npy format, versions 1 to 3. */
final class NpyFormat {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int CHUNK = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr'\\s*:\\s*'([<>|=])(f[48]|[iu][1248]|b1)'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "'shape'\\s*:\\s*\\(\\s*(\\d{1,9})L?\\s*,\\s*(\\d{1,9})L?\\s*(?:,\\s*(\\d{1,9})L?\\s*)?,?\\s*\\)");

  private NpyFormat() {}

  static Tensor read(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      String header = header(channel);
      Matcher type =
          field(
              TYPE,
              header,
              "its entries are not real numbers of a supported type; save it as float32 or"
                  + " float64");
      Matcher shape =
          field(
              SHAPE,
              header,
              "it does not have 2 or 3 dimensions; reshape it to (pixels, frames, slices)");
      boolean fortran =
          field(ORDER, header, "its header is damaged; save it again").group(1).equals("True");
      int n1 = Integer.parseInt(shape.group(1));
      int n2 = Integer.parseInt(shape.group(2));
      int n3 = shape.group(3) == null ? 1 : Integer.parseInt(shape.group(3));
      String code = type.group(2);
      int width = code.charAt(1) - '0';
      double needed = (double) n1 * n2 * n3 * width;
      if (needed > channel.size() - channel.position()) {
        throw new IOException(
            String.format(
                Locale.ROOT,
                "it is cut short: its shape needs %.0f bytes, but %d follow; copy it again",
                needed,
                channel.size() - channel.position()));
      }
      Tensor tensor =
          Tensor.zeros(code.equals("f4") ? DataType.FLOAT : DataType.DOUBLE, n1, n2, n3);
      ByteBuffer bytes =
          ByteBuffer.allocateDirect(CHUNK * width)
              .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      HostMemory memory = HostMemory.writing(tensor.array());
      double[] values = new double[CHUNK];
      long length = tensor.array().length();
      for (long at = 0; at < length; at += CHUNK) {
        int count = (int) Math.min(CHUNK, length - at);
        decode(fill(channel, bytes.clear().limit(count * width)), code, values, count);
        if (fortran) {
          memory.write(at, values, count);
        } else {
          scatterRowMajor(values, at, count, tensor, memory);
        }
      }
      return tensor;
    }
  }

  /** Writes the chunk column by column, since entries a row apart are neighbours in the tensor. */
  private static void scatterRowMajor(
      double[] values, long at, int count, Tensor tensor, HostMemory memory) {
    int rowLength = tensor.n2() * tensor.n3();
    for (int first = 0; first < Math.min(rowLength, count); first++) {
      int inRow = (int) ((at + first) % rowLength);
      long target =
          ((long) (inRow % tensor.n3()) * tensor.n2() + inRow / tensor.n3()) * tensor.n1()
              + (at + first) / rowLength;
      for (long i = first; i < count; i += rowLength) {
        memory.set(target++, values[(int) i]);
      }
    }
  }

  private static void decode(ByteBuffer bytes, String code, double[] values, int count) {
    if (code.equals("f8")) {
      bytes.asDoubleBuffer().get(values, 0, count);
      return;
    }
    DoubleSupplier next =
        switch (code) {
          case "f4" -> bytes::getFloat;
          case "i1" -> bytes::get;
          case "i2" -> bytes::getShort;
          case "i4" -> bytes::getInt;
          case "i8" -> () -> (double) bytes.getLong();
          case "u2" -> () -> Short.toUnsignedInt(bytes.getShort());
          case "u4" -> () -> (double) Integer.toUnsignedLong(bytes.getInt());
          case "u8" -> () -> Double.parseDouble(Long.toUnsignedString(bytes.getLong()));
          default -> () -> Byte.toUnsignedInt(bytes.get());
        };
    for (int i = 0; i < count; i++) {
      values[i] = next.getAsDouble();
    }
  }

  private static String header(FileChannel channel) throws IOException {
    if (channel.size() < 12 || !text(channel, 6).equals(MAGIC)) {
      throw new IOException(
          "it is neither a .npy nor a .mat file; write it with numpy.save or MATLAB's save -v7");
    }
    int version = fill(channel, ByteBuffer.allocate(2)).get();
    ByteBuffer size =
        fill(channel, ByteBuffer.allocate(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN));
    int length = version == 1 ? Short.toUnsignedInt(size.getShort()) : size.getInt();
    if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
      throw new IOException("its header is damaged; save it again");
    }
    return text(channel, length).replace('"', '\'');
  }

  private static Matcher field(Pattern pattern, String header, String otherwise)
      throws IOException {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new IOException(otherwise);
    }
    return matcher;
  }

  private static String text(FileChannel channel, int length) throws IOException {
    return StandardCharsets.ISO_8859_1
        .decode(fill(channel, ByteBuffer.allocate(length)))
        .toString();
  }

  private static ByteBuffer fill(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      if (channel.read(bytes) < 0) {
        throw new IOException("it is cut short; copy it again");
      }
    }
    return bytes.flip();
  }

  static void write(Tensor tensor, OutputStream out) throws IOException {
    int width = tensor.type().width();
    String fields =
        "{'descr': '<f"
            + width
            + "', 'fortran_order': True, 'shape': ("
            + tensor.n1()
            + ", "
            + tensor.n2()
            + ", "
            + tensor.n3()
            + "), }";
    // Padded so that the data starts at byte 128, a multiple of 64 as the format asks.
    int headerLength = 118;
    out.write(MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    out.write(new byte[] {1, 0, (byte) headerLength, 0});
    out.write(
        (fields + " ".repeat(headerLength - 1 - fields.length()) + "\n")
            .getBytes(StandardCharsets.ISO_8859_1));
    HostMemory memory = HostMemory.reading(tensor.array());
    byte[] chunk = new byte[CHUNK * width];
    ByteBuffer bytes = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    float[] floats = new float[CHUNK];
    double[] doubles = new double[CHUNK];
    long length = tensor.array().length();
    for (long at = 0; at < length; at += CHUNK) {
      int count = (int) Math.min(CHUNK, length - at);
      if (memory.isFloat()) {
        memory.read(at, floats, count);
        bytes.asFloatBuffer().put(floats, 0, count);
      } else {
        memory.read(at, doubles, count);
        bytes.asDoubleBuffer().put(doubles, 0, count);
      }
      out.write(chunk, 0, count * width);
    }
  }
}
