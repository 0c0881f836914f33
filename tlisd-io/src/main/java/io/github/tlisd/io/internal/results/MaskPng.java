package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.zip.CRC32;

/** A mask as an 8-bit grey PNG. ImageIO would filter and compress megabytes of zeros for each. */
final class MaskPng {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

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
    var stream = new RunDeflater();
    long written = 0;
    for (int start = bits.nextSetBit(0); start >= 0; ) {
      int row = start / width;
      int end = Math.min(bits.nextClearBit(start), (row + 1) * width);
      // Each row starts with its filter, 0 for none.
      long at = start + row + 1L;
      stream.add(false, at - written);
      stream.add(true, end - start);
      written = at + end - start;
      start = bits.nextSetBit(end);
    }
    stream.add(false, mask.height() * (width + 1L) - written);
    return stream.finish();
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
