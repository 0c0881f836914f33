package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures as the bytes of a file. */
public final class ImageEncoder {
  private static final byte[] PNG_SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  private ImageEncoder() {}

  /**
   * An 8-bit grey PNG. ImageIO would try five filters on every row, which for a mask of plain runs
   * is wasted work.
   */
  public static byte[] png(Mask mask) {
    byte[] levels = ((DataBufferByte) mask.toImage().getRaster().getDataBuffer()).getData();
    int width = mask.width();
    byte[] rows = new byte[(width + 1) * mask.height()];
    for (int y = 0; y < mask.height(); y++) {
      System.arraycopy(levels, y * width, rows, y * (width + 1) + 1, width);
    }
    var compressed = new ByteArrayOutputStream();
    var deflater = new Deflater(Deflater.BEST_SPEED);
    try (var out = new DeflaterOutputStream(compressed, deflater, 1 << 14)) {
      out.write(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    var file = new ByteArrayOutputStream();
    file.writeBytes(PNG_SIGNATURE);
    byte[] header = new byte[13];
    ByteBuffer.wrap(header).putInt(width).putInt(mask.height()).put((byte) 8);
    file.writeBytes(chunk("IHDR", header));
    file.writeBytes(chunk("IDAT", compressed.toByteArray()));
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    byte[] chunk = new byte[data.length + 12];
    ByteBuffer buffer =
        ByteBuffer.wrap(chunk)
            .putInt(data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    var crc = new CRC32();
    crc.update(chunk, 4, data.length + 4);
    buffer.putInt((int) crc.getValue());
    return chunk;
  }

  public static byte[] png(BufferedImage image) {
    return encode(image, "png");
  }

  public static byte[] jpeg(BufferedImage image) {
    boolean plain =
        image.getType() == BufferedImage.TYPE_3BYTE_BGR
            || image.getType() == BufferedImage.TYPE_INT_RGB;
    return encode(plain ? image : Frame.of("", image).toImage(), "jpeg");
  }

  private static byte[] encode(BufferedImage image, String format) {
    var bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      if (!ImageIO.write(image, format, out)) {
        throw new InvalidInputException(
            "An image of this type cannot be written as " + format + "; convert it to RGB");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
