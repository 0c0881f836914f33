package io.github.tlisd.io.internal.photo;

import java.awt.Dimension;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Where the first picture of a JPEG file ends, found from its markers alone.
 *
 * @param size its height and width, packed as in its header
 * @param end the place after its end marker, or -1 if it has none
 * @param allScans whether its scans are enough for every coefficient of every channel
 * @param multiPicture whether it announces further pictures as its own, such as a preview
 * @param plain whether it has one or three channels of 8 bits, and no colour profile
 */
record JpegLayout(int size, int end, boolean allScans, boolean multiPicture, boolean plain) {
  private static final int START = 0xd8;
  private static final int END = 0xd9;
  private static final int SCAN = 0xda;
  private static final int APP2 = 0xe2;

  /** Padding, or the headers that a network camera sends, between the pictures of a stream. */
  private static final int LONGEST_GAP = 4096;

  static JpegLayout of(byte[] bytes, int start) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int size = 0;
    int unfinished = Integer.MAX_VALUE;
    boolean multiPicture = false;
    boolean plain = true;
    for (int at = nextMarker(bytes, start + 2); at >= 0; ) {
      int marker = bytes[at + 1] & 255;
      if (marker == END) {
        return new JpegLayout(size, at + 2, true, multiPicture, plain && size != 0);
      }
      int length = at + 4 > bytes.length ? 0 : file.getChar(at + 2);
      int after = at + 2 + length;
      if (length < 2 || after > bytes.length) {
        break;
      }
      if (marker >= 0xc0 && marker <= 0xc2 && length >= 8) {
        size = file.getInt(at + 5);
        unfinished = 64 * bytes[at + 9];
        plain &= bytes[at + 4] == 8 && (bytes[at + 9] == 1 || bytes[at + 9] == 3);
      } else if (marker == SCAN && length >= 8 && (bytes[after - 1] & 15) == 0) {
        unfinished -= bytes[at + 4] * (bytes[after - 2] - bytes[after - 3] + 1);
      } else if (marker == APP2 && length >= 6) {
        String kind = new String(bytes, at + 4, 4, StandardCharsets.ISO_8859_1);
        multiPicture |= kind.equals("MPF\0");
        plain &= !kind.equals("ICC_");
      }
      at = nextMarker(bytes, after);
    }
    return new JpegLayout(size, -1, unfinished <= 0, multiPicture, plain && size != 0);
  }

  Dimension dimension() {
    return new Dimension(size & 0xffff, size >>> 16);
  }

  /** Whether a picture of the same size follows, as in Motion JPEG. */
  boolean startsAStream(byte[] bytes) {
    if (end < 0 || multiPicture) {
      return false;
    }
    for (int at = end; at < Math.min(bytes.length - 2, end + LONGEST_GAP); at++) {
      if (bytes[at] == -1 && bytes[at + 1] == (byte) START && bytes[at + 2] == -1) {
        return of(bytes, at).size == size;
      }
    }
    return false;
  }

  /**
   * The file with its end marker, if only that may be missing. A decoder still notices where pixels
   * are missing too.
   */
  byte[] ended(byte[] bytes) {
    if (end >= 0 || !allScans) {
      return bytes;
    }
    int length = bytes.length;
    // A decoder would take padding for pixels. Up to two zeros may be the picture's own.
    while (length > 3 && (bytes[length - 1] | bytes[length - 2] | bytes[length - 3]) == 0) {
      length--;
    }
    byte[] whole = Arrays.copyOf(bytes, length + 2);
    whole[length] = -1;
    whole[length + 1] = (byte) END;
    return whole;
  }

  /** Passes over coded data, with its stuffed bytes and restart markers. */
  private static int nextMarker(byte[] bytes, int from) {
    for (int at = from; at < bytes.length - 1; at++) {
      if (bytes[at] == -1) {
        int code = bytes[at + 1] & 255;
        if (code >= 0xc0 && code < 0xff && (code < 0xd0 || code > START)) {
          return at;
        }
      }
    }
    return -1;
  }
}
