package io.github.tlisd.io.internal.photo;

import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.container.ChainBreak;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;

/** From a photo's file to an upright picture of the working size. */
public final class PhotoDecoder {
  /** Enough for the first two pictures of a stream, and for the metadata of a TIFF file. */
  private static final int HEAD_BYTES = 64 << 20;

  /** The file is a stack, an animation or a stream, and is to be read as a video. */
  public static final class SeveralPictures extends IOException {
    private static final long serialVersionUID = 1L;

    private SeveralPictures() {
      super("it holds several pictures; read it as a video");
    }
  }

  private PhotoDecoder() {}

  public static Picture decode(Storage storage, String file, int size) throws IOException {
    try (SeekableByteChannel channel = storage.open(file)) {
      return decode(file, channel, size);
    }
  }

  public static Picture decode(String name, SeekableByteChannel channel, int size)
      throws IOException {
    if (channel.size() == 0) {
      throw new IOException("the file is empty; copy it from the card again");
    }
    FileFormat format = FileFormat.of(channel, name);
    format.requireReadable();
    if (format.equals(FileFormat.TIFF)) {
      TiffPages pages = TiffPages.of(channel);
      if (pages.count() > 1 || pages.isCutShort()) {
        throw new SeveralPictures();
      }
      return pages.first(name, size, Exif.of(MediaFiles.head(channel, HEAD_BYTES)).orTimeIn(name));
    }
    if (format.equals(FileFormat.JPEG)) {
      if (channel.size() > HEAD_BYTES) {
        singleJpeg(MediaFiles.head(channel, HEAD_BYTES));
      }
      return decode(name, format, MediaFiles.bytes(channel), size);
    }
    byte[] bytes = single(format, MediaFiles.bytes(channel));
    // An animation that breaks off behind its first picture looks like a photo.
    if (format.equals(FileFormat.GIF) && ChainBreak.in(channel, "gif").isPresent()) {
      throw ImageDecoder.damaged(new EOFException());
    }
    return decode(name, format, bytes, size);
  }

  private static JpegLayout singleJpeg(byte[] bytes) throws SeveralPictures {
    JpegLayout layout = JpegLayout.of(bytes, 0);
    if (layout.startsAStream(bytes)) {
      throw new SeveralPictures();
    }
    return layout;
  }

  /** The bytes of one whole picture. */
  public static Picture decode(String name, byte[] bytes, int size) throws IOException {
    return decode(name, FileFormat.of(bytes), bytes, size);
  }

  private static Picture decode(String name, FileFormat format, byte[] bytes, int size)
      throws IOException {
    if (format.equals(FileFormat.JPEG)) {
      return JpegDecoder.decode(name, bytes, singleJpeg(bytes), size);
    }
    byte[] bare =
        format.equals(FileFormat.PNG)
            ? BareImages.png(bytes)
            : format.equals(FileFormat.WEBP) ? BareImages.webp(bytes) : bytes;
    return ImageDecoder.readFirst(bare, name, size, Exif.of(bytes).orTimeIn(name));
  }

  /** The bytes to decode, if they are those of a single picture. */
  private static byte[] single(FileFormat format, byte[] bytes) throws IOException {
    if ((format.equals(FileFormat.PNG) && isAnimatedPng(bytes))
        || (format.equals(FileFormat.WEBP) && WebpAnimation.isOne(bytes))
        || (format.equals(FileFormat.GIF) && isAnimatedGif(bytes))) {
      throw new SeveralPictures();
    }
    // The WebP decoder reads zeros past the end of a file without a word.
    if (format.equals(FileFormat.WEBP)
        && Integer.toUnsignedLong(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(4))
                + 7
            > bytes.length) {
      throw ImageDecoder.damaged(new EOFException());
    }
    return bytes;
  }

  private static boolean isAnimatedPng(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    for (long at = 8;
        at + 12 <= bytes.length;
        at += 12 + Integer.toUnsignedLong(file.getInt((int) at))) {
      if (MediaFiles.textAt(bytes, (int) at + 4, 4).equals("acTL")) {
        // A writer that cannot go back leaves the count open.
        return file.getInt((int) at + 8) != 1;
      }
    }
    return false;
  }

  private static boolean isAnimatedGif(byte[] bytes) throws IOException {
    try (var decoder = ImageDecoder.of(bytes)) {
      return decoder.count() > 1;
    }
  }
}
