package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.MediaFiles;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** PNG and WebP files without the metadata for which a decoder would refuse their pixels. */
final class BareImages {
  private static final int PNG_SIGNATURE = 8;
  private static final int PNG_FRAMING = 12;

  /** A WebP file's profile comes straight after the header that announces it. */
  private static final int WEBP_PROFILE = 30;

  private static final int WEBP_FLAGS = 20;
  private static final int WEBP_HAS_PROFILE = 0x20;

  private BareImages() {}

  /** Chunks whose names begin in lower case are optional, and the decoder applies none of use. */
  static byte[] png(byte[] file) {
    var bare = new ByteArrayOutputStream(file.length);
    int at = Math.min(PNG_SIGNATURE, file.length);
    bare.write(file, 0, at);
    while (at + PNG_FRAMING <= file.length) {
      int length = ByteBuffer.wrap(file).getInt(at);
      if (length < 0 || length > file.length - at - PNG_FRAMING) {
        break;
      }
      if (!MediaFiles.textAt(file, at + 4, 4).matches("[a-z][A-Za-z]{3}")) {
        bare.write(file, at, PNG_FRAMING + length);
      }
      at += PNG_FRAMING + length;
    }
    bare.write(file, at, file.length - at);
    return bare.toByteArray();
  }

  static byte[] webp(byte[] file) {
    int data = WEBP_PROFILE + 8;
    if (file.length < data || !MediaFiles.textAt(file, WEBP_PROFILE, 4).equals("ICCP")) {
      return file;
    }
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(WEBP_PROFILE + 4);
    if (length < 0
        || length >= file.length - data
        || ColourProfile.of(Arrays.copyOfRange(file, data, data + length)).isPresent()) {
      return file;
    }
    int rest = data + length + length % 2;
    ByteBuffer bare =
        ByteBuffer.allocate(WEBP_PROFILE + file.length - rest).order(ByteOrder.LITTLE_ENDIAN);
    bare.put(file, 0, WEBP_PROFILE).put(file, rest, file.length - rest);
    return bare.putInt(4, bare.capacity() - 8)
        .put(WEBP_FLAGS, (byte) (file[WEBP_FLAGS] & ~WEBP_HAS_PROFILE))
        .array();
  }
}
