package io.github.tlisd.io.internal.results;

import java.io.ByteArrayOutputStream;

/**
 * A zlib stream (RFC 1950 and 1951) of runs of the bytes 0 and 255. {@link java.util.zip.Deflater}
 * has to read every byte of a run, and Java offers no run-length strategy.
 *
 * <p>A run is its byte, and then copies of the byte before. The longest copy has a code of one bit,
 * and the 32 other symbols, which are 0, 1 and 255 to 284, have six.
 */
final class RunDeflater {
  private static final int HEADER = 0x0178;
  private static final int END_OF_BLOCK = 256;
  private static final int LONGEST_COPY_SYMBOL = 285;
  private static final int SHORTEST_COPY = 3;
  private static final int LONGEST_COPY = 258;
  private static final int CODE_BITS = 6;
  private static final int ADLER_MODULUS = 65_521;

  /** The order in which a block describes its code for lengths of codes. */
  private static final int[] LENGTHS = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1
  };

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private long pending;
  private int pendingBits;
  private long sum = 1;
  private long sumOfSums;

  RunDeflater() {
    put(HEADER, 16);
    // The last block, with codes of its own: 286 for bytes and copies, and two for distances.
    put(0b101, 3);
    put(LONGEST_COPY_SYMBOL - END_OF_BLOCK, 5);
    put(1, 5);
    put(LENGTHS.length - 4, 4);
    for (int length : LENGTHS) {
      put(length == 0 ? 1 : length == 1 || length == CODE_BITS ? 2 : 0, 3);
    }
    for (int symbol = 0; symbol <= LONGEST_COPY_SYMBOL + 2; symbol++) {
      if (symbol > 1 && symbol < 255) {
        putCode(0, 1);
      } else {
        putCode(symbol < LONGEST_COPY_SYMBOL ? 0b11 : 0b10, 2);
      }
    }
  }

  void add(boolean white, long count) {
    int value = white ? 255 : 0;
    addToChecksum(value, count);
    long left = count;
    while (left > 0) {
      int copied = left == count ? 0 : (int) Math.min(left, LONGEST_COPY);
      if (copied < SHORTEST_COPY) {
        putSymbol(value);
        left--;
      } else {
        putCopy(copied);
        left -= copied;
      }
    }
  }

  byte[] finish() {
    putSymbol(END_OF_BLOCK);
    put(0, -pendingBits & 7);
    put(Integer.toUnsignedLong(Integer.reverseBytes((int) ((sumOfSums << 16) + sum))), 32);
    return out.toByteArray();
  }

  /** Adler-32: the sum of the bytes, and the sum of its values so far. */
  private void addToChecksum(int value, long count) {
    long steps = count % (2 * ADLER_MODULUS);
    sumOfSums = (sumOfSums + steps * sum + value * steps * (steps + 1) / 2) % ADLER_MODULUS;
    sum = (sum + value * steps) % ADLER_MODULUS;
  }

  private void putCopy(int length) {
    if (length == LONGEST_COPY) {
      put(0, 1);
    } else {
      int excess = length - SHORTEST_COPY;
      int extraBits = Math.max(0, 29 - Integer.numberOfLeadingZeros(excess));
      putSymbol(END_OF_BLOCK + 1 + 4 * extraBits + (excess >> extraBits));
      put(excess & ((1 << extraBits) - 1), extraBits);
    }
    // From a distance of one.
    put(0, 1);
  }

  private void putSymbol(int symbol) {
    int rank = symbol == 0 ? 0 : symbol - 253;
    putCode((1 << (CODE_BITS - 1)) + rank, CODE_BITS);
  }

  /** Unlike numbers, codes start with their highest bit. */
  private void putCode(int code, int bits) {
    put(Integer.reverse(code) >>> (Integer.SIZE - bits), bits);
  }

  private void put(long number, int bits) {
    pending |= number << pendingBits;
    for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
      out.write((int) pending);
      pending >>>= 8;
    }
  }
}
