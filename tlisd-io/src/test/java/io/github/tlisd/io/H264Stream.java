package io.github.tlisd.io;

import java.io.ByteArrayOutputStream;
import java.util.function.IntPredicate;

/**
 * Writes the kinds of raw H.264 that FFmpeg's bundled encoder cannot. Macroblocks are flat and
 * uncoded, so a decoder must give back the exact levels.
 */
final class H264Stream {
  static final int COLUMNS = 4;
  private static final int ROWS = 2;

  private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
  private final StringBuilder bits = new StringBuilder();
  private final boolean fields;

  private H264Stream(boolean fields) {
    this.fields = fields;
    fixed(77, 8).fixed(0, 8).fixed(30, 8).golomb(0, 4, 2, 1).fixed(0, 1);
    golomb(COLUMNS - 1, (fields ? ROWS / 2 : ROWS) - 1).bits.append(fields ? "00100" : "1100");
    unit(0x67);
    golomb(0, 0).fixed(0, 2).golomb(0, 0, 0).fixed(0, 3).golomb(0, 0, 0).fixed(0b100, 3);
    unit(0x68);
  }

  /** The luma of all that frame n brings anew. */
  static int level(int frame) {
    return 30 + 4 * frame;
  }

  /** After the first, each frame renews one column; only the first picture is whole. */
  static byte[] withIntraRefresh(int frames) {
    var video = new H264Stream(false);
    for (int n = 0; n < frames; n++) {
      if (n > 0 && n % COLUMNS == 0) {
        // A recovery point: the picture is whole again three frames on.
        video
            .fixed(6, 8)
            .fixed(2, 8)
            .golomb(COLUMNS - 1)
            .fixed(0b1000, 4)
            .fixed(0b1000000, 7)
            .unit(0x06);
      }
      int column = n % COLUMNS;
      video.slice(n, -1, n == 0, block -> block % COLUMNS == column);
    }
    return video.stream.toByteArray();
  }

  /** Interlaced, with each field a picture of its own. */
  static byte[] ofFields(int frames) {
    var video = new H264Stream(true);
    for (int n = 0; n < frames; n++) {
      video.slice(n, 0, n == 0, block -> true);
      video.slice(n, 1, false, block -> true);
    }
    return video.stream.toByteArray();
  }

  private void slice(int frame, int field, boolean first, IntPredicate renewed) {
    golomb(0, first ? 7 : 5, 0).fixed(frame, 8);
    if (fields) {
      fixed(2 + field, 2);
    }
    (first ? golomb(0).fixed(0, 2) : fixed(0, 3)).golomb(0, 1);
    int skipped = 0;
    for (int block = 0; block < COLUMNS * (fields ? ROWS / 2 : ROWS); block++) {
      if (first || renewed.test(block)) {
        (first ? golomb(25) : golomb(skipped, 30)).align();
        for (int sample = 0; sample < 384; sample++) {
          fixed(sample < 256 ? level(frame) : 128, 8);
        }
        skipped = 0;
      } else {
        skipped++;
      }
    }
    (skipped > 0 ? golomb(skipped) : this).unit(first ? 0x65 : 0x41);
  }

  private H264Stream fixed(int value, int count) {
    bits.append(Integer.toBinaryString(1 << count | value).substring(1));
    return this;
  }

  private H264Stream golomb(int... values) {
    for (int value : values) {
      String code = Integer.toBinaryString(value + 1);
      bits.append("0".repeat(code.length() - 1)).append(code);
    }
    return this;
  }

  private void align() {
    bits.append("0".repeat(-bits.length() & 7));
  }

  private void unit(int header) {
    fixed(1, 1).align();
    stream.writeBytes(new byte[] {0, 0, 0, 1, (byte) header});
    for (int at = 0; at < bits.length(); at += 8) {
      stream.write(Integer.parseInt(bits.substring(at, at + 8), 2));
    }
    bits.setLength(0);
  }
}
