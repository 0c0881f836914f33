package io.github.tlisd.io;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.backend.HostMemory;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;

/** NumPy's .npy format, versions 1 to 3. */
final class NpyFormat {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int CHUNK = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr'\\s*:\\s*'([<>|=])(f[248]|[iu][1248]|b1)'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "'shape'\\s*:\\s*\\(\\s*(\\d{1,9})L?\\s*,\\s*(\\d{1,9})L?\\s*(?:,\\s*(\\d{1,9})L?\\s*)?,?\\s*\\)");

  private NpyFormat() {}

  static Tensor read(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return read(channel, channel.size());
    }
  }

  /** The named array of a .npz archive, or its only one of two or three dimensions. */
  static Tensor readArchive(Path file, @Nullable String name) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> all =
          zip.stream().filter(entry -> entry.getName().endsWith(".npy")).toList();
      Map<String, ZipEntry> fitting = new TreeMap<>();
      for (ZipEntry entry : all) {
        try (ReadableByteChannel channel = Channels.newChannel(zip.getInputStream(entry))) {
          if (name == null
              ? SHAPE.matcher(header(channel, entry.getSize())).find()
              : entry.getName().equals(name + ".npy")) {
            fitting.put(entry.getName(), entry);
          }
        }
      }
      ZipEntry entry =
          Variables.only(
              fitting,
              name,
              all.stream().map(each -> each.getName().replaceFirst("\\.npy$", "")).toList());
      // Inflating checks no checksum by itself.
      try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        Tensor tensor = read(Channels.newChannel(in), entry.getSize());
        if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
          tensor.close();
          throw new ZipException();
        }
        return tensor;
      }
    } catch (ZipException | EOFException e) {
      throw new IOException("it is cut short or damaged; save it again with numpy.savez", e);
    }
  }

  private static Tensor read(ReadableByteChannel channel, long size) throws IOException {
    String header = header(channel, size);
    long following = size - header.length() - 10;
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
    if (needed > following) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "it is cut short: its shape needs %.0f bytes, but %d follow; copy it again",
              needed,
              following));
    }
    Tensor tensor =
        Tensor.zeros(code.matches("f[24]") ? DataType.FLOAT : DataType.DOUBLE, n1, n2, n3);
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
          case "f2" -> () -> half(bytes.getShort());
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

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 1024), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }

  private static String header(ReadableByteChannel channel, long fileSize) throws IOException {
    if (fileSize < 12 || !text(channel, 6).equals(MAGIC)) {
      throw new IOException(
          "it is neither a .npy, .npz nor .mat file; write it with numpy.save or MATLAB's save");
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

  private static String text(ReadableByteChannel channel, int length) throws IOException {
    return StandardCharsets.ISO_8859_1
        .decode(fill(channel, ByteBuffer.allocate(length)))
        .toString();
  }

  private static ByteBuffer fill(ReadableByteChannel channel, ByteBuffer bytes) throws IOException {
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
