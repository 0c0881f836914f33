package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.MediaFiles;
import java.awt.color.ColorSpace;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * A JPEG file as every decoder takes it: without the metadata that one of them might refuse, and
 * with the standard Huffman tables, which webcams leave out and only some JDKs know.
 *
 * @param profile for RGB, to be applied to the decoded pixels. One for CMYK stays in the file
 */
record BareJpeg(byte[] bytes, Optional<ColourProfile> profile) {
  private static final int APP0 = 0xe0;
  private static final int COMMENT = 0xfe;
  private static final int TABLES = 0xc4;
  private static final String PROFILE = "ICC_PROFILE\0";
  private static final int ADOBE_BYTES = 12;

  /** It tells decoders that three channels are luma and chroma. */
  private static final byte[] JFIF = segment(APP0, latin("JFIF\0\1\1\0\0\1\0\1\0\0"));

  /** Annex K of the standard. A file's own tables come later, and replace them. */
  private static final byte[] STANDARD_TABLES =
      tables(
          List.of(
              JPEGHuffmanTable.StdDCLuminance,
              JPEGHuffmanTable.StdDCChrominance,
              JPEGHuffmanTable.StdACLuminance,
              JPEGHuffmanTable.StdACChrominance));

  /** The file must have one of the usual codings; the layout says so. */
  static BareJpeg of(byte[] file, JpegLayout layout) {
    var needed = new ByteArrayOutputStream();
    var profileSegments = new ByteArrayOutputStream();
    SortedMap<Integer, byte[]> profileParts = new TreeMap<>();
    boolean jfif = false;
    boolean adobe = false;
    for (JpegLayout.Segment segment : layout.header()) {
      byte[] data = segment.data(file);
      if (segment.marker() == APP0 + 14 && begins(data, "Adobe") && data.length >= ADOBE_BYTES) {
        adobe = true;
      } else if (segment.marker() >= APP0 && segment.marker() <= COMMENT) {
        jfif |= segment.marker() == APP0 && begins(data, "JFIF\0");
        if (begins(data, PROFILE) && data.length > PROFILE.length() + 2) {
          profileParts.put(data[PROFILE.length()] & 255, data);
          profileSegments.writeBytes(segment(segment.marker(), data));
        }
        continue;
      }
      needed.writeBytes(segment(segment.marker(), data));
    }
    var profileBytes = new ByteArrayOutputStream();
    int skipped = PROFILE.length() + 2;
    profileParts.values().forEach(part -> profileBytes.write(part, skipped, part.length - skipped));
    Optional<ColourProfile> profile = ColourProfile.of(profileBytes.toByteArray());

    var bare = new ByteArrayOutputStream();
    bare.write(file, 0, 2);
    if (layout.channels() != 4 && (jfif || (!adobe && !layout.namesRgb()))) {
      bare.writeBytes(JFIF);
    }
    if (layout.channels() == 4
        && profile.filter(it -> it.isFor(ColorSpace.TYPE_CMYK)).isPresent()) {
      bare.writeBytes(profileSegments.toByteArray());
    }
    bare.writeBytes(STANDARD_TABLES);
    bare.writeBytes(needed.toByteArray());
    int scans = file.length - layout.firstScan();
    return new BareJpeg(
        ByteBuffer.allocate(bare.size() + scans)
            .put(bare.toByteArray())
            .put(file, layout.firstScan(), scans)
            .array(),
        profile.filter(it -> layout.channels() == 3 && it.isFor(ColorSpace.TYPE_RGB)));
  }

  private static byte[] tables(List<JPEGHuffmanTable> tables) {
    var data = new ByteArrayOutputStream();
    for (int k = 0; k < tables.size(); k++) {
      short[] lengths = tables.get(k).getLengths();
      data.write(k / 2 * 16 + k % 2);
      IntStream.range(0, 16).forEach(bits -> data.write(bits < lengths.length ? lengths[bits] : 0));
      for (short value : tables.get(k).getValues()) {
        data.write(value);
      }
    }
    return segment(TABLES, data.toByteArray());
  }

  private static byte[] segment(int marker, byte[] data) {
    return ByteBuffer.allocate(4 + data.length)
        .putChar((char) (0xff00 | marker))
        .putChar((char) (2 + data.length))
        .put(data)
        .array();
  }

  private static boolean begins(byte[] data, String text) {
    return MediaFiles.textAt(data, 0, text.length()).equals(text);
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
