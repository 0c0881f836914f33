package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.MediaFiles;
import java.awt.Dimension;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The first picture of a JPEG file, as its markers alone describe it.
 *
 * @param frame its frame header, which is empty for a coding of which little is known here
 * @param header the segments before its first scan
 * @param firstScan the place of that scan, or -1 if the header does not lead there
 * @param end the place after its end marker, or -1 if it has none
 * @param allScans whether its scans are enough for every coefficient of every channel
 * @param multiPicture whether it announces further pictures as its own, such as a preview
 */
record JpegLayout(
    byte[] frame,
    boolean isArithmetic,
    List<Segment> header,
    int firstScan,
    int end,
    boolean allScans,
    boolean multiPicture) {
  private static final int START = 0xd8;
  private static final int END = 0xd9;
  private static final int SCAN = 0xda;
  private static final int APP2 = 0xe2;

  /** Sequential and progressive frames, with Huffman's coding and then with arithmetic. */
  private static final Set<Integer> FRAMES = Set.of(0xc0, 0xc1, 0xc2, 0xc9, 0xca);

  private static final int LEAST_FRAME_BYTES = 9;

  /** Padding, or the headers that a network camera sends, between the pictures of a stream. */
  private static final int LONGEST_GAP = 4096;

  /** A marker, and the place of the data behind its length. */
  record Segment(int marker, int from, int to) {
    byte[] data(byte[] file) {
      return Arrays.copyOfRange(file, from, to);
    }
  }

  static JpegLayout of(byte[] bytes, int start) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    byte[] frame = {};
    boolean arithmetic = false;
    List<Segment> header = new ArrayList<>();
    int firstScan = -1;
    int unfinished = Integer.MAX_VALUE;
    boolean multiPicture = false;
    boolean astray = false;
    int after = start + 2;
    for (int at = nextMarker(bytes, after); at >= 0; at = nextMarker(bytes, after)) {
      int marker = bytes[at + 1] & 255;
      // Behind a damaged length, the next markers may be those of a thumbnail.
      astray |= firstScan < 0 && startOfPicture(bytes, after, at) >= 0;
      if (marker == END) {
        return new JpegLayout(
            frame, arithmetic, header, astray ? -1 : firstScan, at + 2, true, multiPicture);
      }
      int length = at + 4 > bytes.length ? bytes.length : Math.max(2, file.getChar(at + 2));
      after = at + 2 + length;
      if (after > bytes.length) {
        break;
      }
      var segment = new Segment(marker, at + 4, after);
      firstScan = firstScan < 0 && marker == SCAN ? at : firstScan;
      if (firstScan < 0) {
        header.add(segment);
      }
      if (FRAMES.contains(marker) && length >= 2 + LEAST_FRAME_BYTES) {
        frame = segment.data(bytes);
        arithmetic = marker >= 0xc9;
        unfinished = 64 * frame[5];
      } else if (marker == SCAN && length >= 8 && (bytes[after - 1] & 15) == 0) {
        unfinished -= bytes[at + 4] * (bytes[after - 2] - bytes[after - 3] + 1);
      } else if (marker == APP2 && length >= 6) {
        multiPicture |= MediaFiles.textAt(bytes, at + 4, 4).equals("MPF\0");
      }
    }
    return new JpegLayout(
        frame, arithmetic, header, astray ? -1 : firstScan, -1, unfinished <= 0, multiPicture);
  }

  /** Whether it has a whole header, and is grey, colour or CMYK of 8 bits. */
  boolean isUsual() {
    return firstScan >= 0
        && frame.length > 0
        && frame[0] == 8
        && Set.of(1, 3, 4).contains(channels())
        && dimension().width > 0
        && dimension().height > 0;
  }

  int channels() {
    return frame[5];
  }

  /** Whether its first channel is named as red. */
  boolean namesRgb() {
    return frame[6] == 'R';
  }

  Dimension dimension() {
    ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(frame, LEAST_FRAME_BYTES));
    return new Dimension(fields.getChar(3), fields.getChar(1));
  }

  /** Whether a picture of the same size follows, as in Motion JPEG. */
  boolean startsAStream(byte[] bytes) {
    if (end < 0 || multiPicture) {
      return false;
    }
    int next = startOfPicture(bytes, end, end + LONGEST_GAP);
    return next >= 0 && of(bytes, next).dimension().equals(dimension());
  }

  /** -1 if none starts in that range. */
  private static int startOfPicture(byte[] bytes, int from, int to) {
    for (int at = from; at < Math.min(bytes.length - 2, to); at++) {
      if (bytes[at] == -1 && bytes[at + 1] == (byte) START && bytes[at + 2] == -1) {
        return at;
      }
    }
    return -1;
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
