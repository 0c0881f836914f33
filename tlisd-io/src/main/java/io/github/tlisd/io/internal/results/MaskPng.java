package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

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
    BitSet bits = Contents.of(mask);
    // Each row starts with its filter, 0 for none.
    byte[] band = new byte[BAND_ROWS * (width + 1)];
    var out = new ByteArrayOutputStream();
    out.writeBytes(ZLIB_HEADER);
    var checksum = new Checksum();
    var deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      byte[] blank = block(deflater, band, band.length);
      int next = bits.nextSetBit(0);
      for (int top = 0; top < mask.height(); top += BAND_ROWS) {
        int bottom = Math.min(top + BAND_ROWS, mask.height());
        int length = (bottom - top) * (width + 1);
        checksum.addZeros(length);
        if (length == band.length && (next < 0 || next >= bottom * width)) {
          out.writeBytes(blank);
          continue;
        }
        Arrays.fill(band, (byte) 0);
        while (next >= 0 && next < bottom * width) {
          int row = next / width;
          int end = Math.min(bits.nextClearBit(next), (row + 1) * width);
          int at = (row - top) * (width + 1) + 1 + next % width;
          Arrays.fill(band, at, at + end - next, (byte) 255);
          checksum.whiten(length - at, end - next);
          next = bits.nextSetBit(end);
        }
        out.writeBytes(block(deflater, band, length));
      }
    } finally {
      deflater.end();
    }
    out.writeBytes(LAST_BLOCK);
    out.writeBytes(ByteBuffer.allocate(4).putInt(checksum.value()).array());
    return out.toByteArray();
  }

  /** Adler-32, a run at a time: the sum of the bytes, and the sum of its values so far. */
  private static final class Checksum {
    private static final int MODULUS = 65_521;

    private long sum = 1;
    private long sums;

    void addZeros(int count) {
      sums = (sums + sum * count) % MODULUS;
    }

    /** Turns that many of the zeros to 255, from the given distance before their end. */
    void whiten(long distance, long count) {
      sum = (sum + 255 * count) % MODULUS;
      sums = (sums + 255 * (count * distance - count * (count - 1) / 2)) % MODULUS;
    }

    int value() {
      return (int) (sums << 16 | sum);
    }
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
}
