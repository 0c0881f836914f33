package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.MediaFiles;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Optional;

/** The pictures of a file that holds several and needs no video decoder. */
public interface Pages {
  /** Those of a TIFF file or an animated WebP, if it is one. */
  static Optional<Pages> of(SeekableByteChannel channel) throws IOException {
    FileFormat format = FileFormat.of(channel, "");
    if (format.equals(FileFormat.TIFF)) {
      return Optional.of(TiffPages.of(channel));
    }
    return format.equals(FileFormat.WEBP)
        ? Optional.of(WebpAnimation.of(MediaFiles.bytes(channel)))
        : Optional.empty();
  }

  /** When each is shown, or NaN if the file does not say. */
  double[] seconds();

  Dimension size();

  /** Whether the file ends, or breaks off, before its last pictures. */
  boolean isCutShort() throws IOException;

  /** Those pictures, given in rising order and named by number. Damaged ones are left out. */
  List<Picture> read(int[] numbers, int size) throws IOException;
}
