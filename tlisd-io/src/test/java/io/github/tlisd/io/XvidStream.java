package io.github.tlisd.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Packs B-pictures as Xvid and DivX do. The FFmpeg of the tests has neither encoder. */
final class XvidStream {
  private static final String PLANE = "\0\0\1\u00b6";
  private static final String PACKED = "\0\0\1\u00b2DivX503b1393p";

  private XvidStream() {}

  /**
   * Writes each packet into a file named by its number.
   *
   * @param stream MPEG-4 at 25 frames a second, with single B-pictures
   */
  static void pack(Path stream, Path folder) throws IOException {
    String text = Files.readString(stream, StandardCharsets.ISO_8859_1);
    List<String> packets = new ArrayList<>();
    // A picture ends at the next start code, and takes the headers before it along.
    for (int from = 0, plane = text.indexOf(PLANE); plane >= 0; plane = text.indexOf(PLANE, from)) {
      int next = text.indexOf("\0\0\1", plane + PLANE.length());
      int to = next < 0 ? text.length() : next;
      if (text.charAt(plane + PLANE.length()) >> 6 == 2) {
        String before = packets.remove(packets.size() - 1);
        packets.add(before + text.substring(from, to));
        packets.add(uncoded(before.substring(before.indexOf(PLANE) + PLANE.length())));
      } else {
        packets.add(
            text.substring(from, plane).replaceFirst("\0\0\1\u00b2[ -~]+", PACKED)
                + text.substring(plane, to));
      }
      from = to;
    }
    for (int k = 0; k < packets.size(); k++) {
      Files.writeString(folder.resolve(k + ".m4v"), packets.get(k), StandardCharsets.ISO_8859_1);
    }
  }

  /** Of that picture's kind and tick: no whole second, two markers, not coded, and stuffing. */
  private static String uncoded(String picture) {
    int head = picture.charAt(0) << 8 | picture.charAt(1);
    int tick = head >> ((head & 0x2000) == 0 ? 7 : 6) & 31;
    int bits = head & 0xc000 | 1 << 12 | tick << 7 | 1 << 6 | 0b1111;
    return PLANE + (char) (bits >> 8) + (char) (bits & 255);
  }
}
