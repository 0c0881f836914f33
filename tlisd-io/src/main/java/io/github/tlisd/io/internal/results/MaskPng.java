package io.github.tlisd.io.internal.results;

import java.util.zip.Deflater;
import java.awt.image.DataBufferByte;
import io.github.tlisd.core.Mask;
import java.nio.ByteBuffer;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.nio.charset.StandardCharsets;
import java.util.zip.Adler32;

/**
 * A mask as an 8-bit grey PNG. ImageIO would filter and compress megabytes of zeros for each photo.
 * Here each band of rows is compressed on its own, so a blank one is compressed only once.
 */
final class MaskPng {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};
  private static final byte[] LAST_BLOCK = {0x03, 0x00};
  private static final int BAND_ROWS = 32;

  private MaskPng() {}

  static byte[] of(Mask mask) {
    var file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    byte[] header = new byte[13];
    ByteBuffer.wrap(header).putInt(mask.width()).putInt(mask.height()).put((byte) 8);
    file.writeBytes(chunk("IHDR", header));
    file.writeBytes(chunk("IDAT", compressed(mask)));
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] compressed(Mask mask) {
    int width = mask.width();
    // Each row starts with its filter, 0 for none.
    byte[] band = new byte[BAND_ROWS * (width + 1)];
    byte[] blank = new byte[band.length];
    byte[] levels = mask.isEmpty() ? blank : ((DataBufferByte) mask.toImage().getRaster().getDataBuffer()).getData();
    var out = new ByteArrayOutputStream();
    out.writeBytes(ZLIB_HEADER);
    var checksum = new Adler32();
    var deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      byte[] blankBlock = block(deflater, blank, blank.length);
      for (int top = 0; top < mask.height(); top += BAND_ROWS) {
        int rows = Math.min(BAND_ROWS, mask.height() - top);
        for (int y = 0; y < rows && !mask.isEmpty(); y++) {
          System.arraycopy(levels, (top + y) * width, band, y * (width + 1) + 1, width);
        }
        checksum.update(band, 0, rows * (width + 1));
        out.writeBytes(rows == BAND_ROWS && Arrays.equals(band, blank) ? blankBlock : block(deflater, band, rows * (width + 1)));
      }
    } finally {
      deflater.end();
    }
    out.writeBytes(LAST_BLOCK);
    out.writeBytes(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
    return out.toByteArray();
  }

  /** A full flush ends on a whole byte, and refers to nothing before it. */
  private static byte[] block(Deflater deflater, byte[] bytes, int length) {
    deflater.setInput(bytes, 0, length);
    var block = new ByteArrayOutputStream();
    byte[] piece = new byte[4096];
    int count;
    do {
      count = deflater.deflate(piece, 0, piece.length, Deflater.FULL_FLUSH);
      block.write(piece, 0, count);
    } while (count == piece.length);
    return block.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    byte[] chunk = new byte[data.length + 12];
    ByteBuffer buffer = ByteBuffer.wrap(chunk).putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    var crc = new CRC32();
    crc.update(chunk, 4, data.length + 4);
    buffer.putInt((int) crc.getValue());
    return chunk;
  }
}
